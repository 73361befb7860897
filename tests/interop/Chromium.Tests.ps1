BeforeAll {
    . "$PSScriptRoot/../../build/Chromium.ps1"
    $browser = Start-Chromium
    $map = Import-SpectrumMap "$PSScriptRoot/../data/version-1.s3d"

    function Get-Complaint {
        $browser.Events | Where-Object { $_.method -eq 'Runtime.exceptionThrown' -or $_.params.type -eq 'error' -or $_.params.entry.level -eq 'error' } | ConvertTo-Json -Depth 6
    }

    # The shares of the 3D view's pixels that are strongly coloured, as only the map is, and that have plainly changed since the last call.
    function Measure-Scene {
        Invoke-PageScript $browser @"
(async () => {
  const image = Object.assign(new Image(), { src: 'data:image/png;base64,$(Get-PagePicture $browser '#scene')' });
  await image.decode();
  const canvas = new OffscreenCanvas(300, 300).getContext('2d');
  canvas.drawImage(image, 0, 0, 300, 300);
  const { data } = canvas.getImageData(0, 0, 300, 300);
  const before = window.lastScene ?? data;
  window.lastScene = data;
  let [coloured, changed] = [0, 0];
  for (let n = 0; n < data.length; n += 4) {
    coloured += Math.max(...data.slice(n, n + 3)) - Math.min(...data.slice(n, n + 3)) > 60;
    changed += [0, 1, 2].some((part) => Math.abs(data[n + part] - before[n + part]) > 12);
  }
  return { Coloured: coloured / 300 ** 2, Changed: changed / 300 ** 2 };
})()
"@
    }

    # Moves the pointer to the middle of an element, and gives the lines of the tip there.
    function Get-Tip([string] $Selector) {
        [double[]] $place = Invoke-PageScript $browser @"
(async () => {
  document.querySelector('$Selector').scrollIntoView({ block: 'center' });
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const { x, y, width, height } = document.querySelector('$Selector').getBoundingClientRect();
  return [x + width / 2, y + height / 2];
})()
"@
        foreach ($attempt in 1..20) {
            $null = Send-Chromium $browser Input.dispatchMouseEvent @{ type = 'mouseMoved'; x = $place[0] + $attempt % 2; y = $place[1] }
            Wait-Page $browser
            [string[]] $lines = Invoke-PageScript $browser '[...document.querySelectorAll("#tip:not([hidden]) div")].map((line) => line.textContent.replaceAll("\u2212", "-"))'
            if ($lines) { return $lines }
        }
    }
}

AfterAll { if ($browser) { Stop-Chromium $browser } }

Describe 'Chromium, with one map' {
    BeforeAll {
        $map | Export-SpectrumMap "$TestDrive/one.html"
        Open-Page $browser "$TestDrive/one.html" 1000 700
    }

    It 'draws a scene' { (Measure-Scene).Coloured | Should -BeGreaterThan 0.08 }

    It 'turns the scene when it is dragged, and keeps that view through a redraw' {
        foreach ($step in ('mouseMoved', 300, 0), ('mousePressed', 300, 1), ('mouseMoved', 320, 1), ('mouseMoved', 350, 1), ('mouseReleased', 350, 0), ('mouseMoved', 5, 0)) {
            $null = Send-Chromium $browser Input.dispatchMouseEvent @{ type = $step[0]; x = $step[1]; y = 560; buttons = $step[2]; button = 'left'; clickCount = 1 }
            Wait-Page $browser
        }
        (Measure-Scene).Changed | Should -BeGreaterThan 0.02
        1..2 | ForEach-Object { Set-PageControl $browser '[name=contours]' }
        (Measure-Scene).Changed | Should -BeLessThan 0.002
    }

    It 'changes the scene for <Selector>' -ForEach @(
        @{ Selector = '#height'; Value = 62.5 }
        @{ Selector = '[name=north]'; Value = -25 }
        @{ Selector = '[name=east]'; Value = 475 }
        @{ Selector = '[name=slice]' }
        @{ Selector = '[name=threshold]'; Value = -20 }
        @{ Selector = '[name=readings]' }
        @{ Selector = '[name=buildings]' }
        @{ Selector = '[name=sources]' }
        @{ Selector = '[value=uncertainty]' }
        @{ Selector = '#from-above' }
    ) {
        (Measure-Scene).Changed | Should -BeLessThan 0.0002 -Because 'a scene that is left alone stays the same'
        Set-PageControl $browser $Selector $Value
        (Measure-Scene).Changed | Should -BeGreaterThan 0.001
    }

    It "gives the map's value and the place under the pointer in <_>" -ForEach '#scene', '#plan' {
        if ($_ -eq '#scene') { '[name=slice]', '[name=surface]', '[name=readings]' | ForEach-Object { Set-PageControl $browser $_ } }
        [double[]] $numbers = [regex]::Matches((Get-Tip $_) -join ' ', '-?[\d.]+').Value
        [double] $level, [double] $sigma, [double] $x, [double] $y, [double] $z, [double] $latitude, [double] $longitude = $numbers
        $value = @{ X = $x; Y = $y; Z = $z } | Get-SpectrumValue -Map $map
        $z | Should -Be 62.5
        [math]::Abs($level - $value.RssDbm) + [math]::Abs($sigma - $value.UncertaintyDb) | Should -BeLessThan 0.11
        [math]::Abs($latitude - $value.Latitude) + [math]::Abs($longitude - $value.Longitude) | Should -BeLessThan 2e-5
    }

    It 'moves the cuts to a click on the view from above' {
        $null = Get-Tip '#plan'
        [double[]] $place = Invoke-PageScript $browser '(({ x, y, width, height }) => [x + width / 2, y + height / 2])(document.getElementById("plan").getBoundingClientRect())'
        foreach ($type in 'mousePressed', 'mouseReleased') {
            $null = Send-Chromium $browser Input.dispatchMouseEvent @{ type = $type; x = $place[0]; y = $place[1]; button = 'left'; clickCount = 1 }
        }
        Wait-Page $browser
        Invoke-PageScript $browser 'document.querySelector("[name=east]").valueAsNumber' | Should -BeIn 225, 275
    }

    It 'lists the sources, and draws every reading under the model' {
        $null = Get-Tip '#east-west'
        $null = Invoke-PageScript $browser 'scrollTo(0, 1e5); new Promise((resolve) => setTimeout(resolve, 1500))'
        Invoke-PageScript $browser '["#sources tbody tr", "#fit .scatterlayer .point"].map((part) => document.querySelectorAll(part).length)' | Should -Be $map.Sources.Count, 300
    }

    It 'has asked for nothing but the file, and logged no error' {
        @(($browser.Events | Where-Object method -EQ Network.requestWillBeSent).params.request.url) -notmatch '^(data|blob):' | Should -BeLike 'file:*/one.html'
        Get-Complaint | Should -BeNullOrEmpty
    }
}

Describe 'Chromium on a phone, with several maps' {
    BeforeAll {
        [string] $markup = '</title></script><img src=x onerror=console.error(1)>'
        $flat = foreach ($n in 0..35) { [pscustomobject]@{ x = 20 * ($n % 6); y = 20 * [math]::Floor($n / 6); rss_db = -20 - $n % 7; frequency_mhz = 2412; transmitter = $markup } }
        $quiet = foreach ($n in 0..59) { [pscustomobject]@{ x = $n * 37 % 100; y = $n * 53 % 100; z = $n % 30; rss_dbm = -100 + $n * 7 % 5 / 5; frequency_mhz = 868 } }
        $WarningPreference = 'SilentlyContinue'
        $map, ($flat | ConvertTo-RssSample | New-SpectrumMap -Method Idw), ($quiet | ConvertTo-RssSample | New-SpectrumMap -CellSize 10) | Export-SpectrumMap "$TestDrive/three.html"
        Open-Page $browser "$TestDrive/three.html" 390 844 -Phone
    }

    It 'draws map <Number>, which is <Kind>, within the width' -ForEach @(
        @{ Number = 1; Kind = 'flat, with no model'; Headline = '' }
        @{ Number = 2; Kind = 'quiet'; Headline = 'no source found' }
    ) {
        Set-PageControl $browser "#tabs [value='$Number']"
        (Measure-Scene).Coloured | Should -BeGreaterThan 0.05
        Invoke-PageScript $browser '[document.documentElement.scrollWidth, document.getElementById("headline").textContent]' | Should -Be 390, $Headline
    }

    It 'shows them side by side on one colour scale' {
        $null = Get-Tip '#multiples .chart'
        [string[]] $ranges = Invoke-PageScript $browser '[...document.querySelectorAll("#multiples .chart")].map(({ data: [cells] }) => `${cells.zmin} ${cells.zmax}`)'
        $ranges.Count, @($ranges | Select-Object -Unique).Count | Should -Be 3, 1
    }

    It "shows a user's markup as text, and logs no error" {
        (Invoke-PageScript $browser 'document.getElementById("tabs").textContent').Contains($markup) | Should -BeTrue
        Get-Complaint | Should -BeNullOrEmpty
    }
}
