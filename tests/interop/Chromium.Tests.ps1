BeforeAll {
    . "$PSScriptRoot/../../build/Chromium.ps1"
    $browser = Start-Chromium
    $map = Import-SpectrumMap "$PSScriptRoot/../data/version-1.s3d"

    function Get-Complaint {
        $browser.Events | Where-Object { $_.method -eq 'Runtime.exceptionThrown' -or $_.params.type -eq 'error' -or $_.params.entry.level -eq 'error' } | ConvertTo-Json -Depth 6
    }

    # The shares of the view's pixels that are strongly coloured, as only the map is, and that have plainly changed since the last call.
    function Measure-Scene {
        Invoke-PageScript $browser @"
(async () => {
  const image = Object.assign(new Image(), { src: 'data:image/png;base64,$(Get-PagePicture $browser '#window')' });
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

    # Scrolls to an element, and gives its middle in the window.
    function Get-Middle([string] $Selector) {
        Invoke-PageScript $browser @"
(async () => {
  document.querySelector('$Selector').scrollIntoView({ block: 'center' });
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const { x, y, width, height } = document.querySelector('$Selector').getBoundingClientRect();
  return [x + width / 2, y + height / 2];
})()
"@
    }

    # Presses the mouse in the middle of an element, drags it to the right by some pixels, and lets go.
    function Move-Mouse([string] $Selector, [int] $Right) {
        [double[]] $place = Get-Middle $Selector
        foreach ($step in ('mousePressed', 0, 1), ('mouseMoved', $Right, 1), ('mouseReleased', $Right, 0)) {
            $null = Send-Chromium $browser Input.dispatchMouseEvent @{
                type = $step[0]; x = $place[0] + $step[1]; y = $place[1]; buttons = $step[2]; button = 'left'; clickCount = 1
            }
        }
        Wait-Page $browser
    }

    function Get-Text([string] $Selector) { Invoke-PageScript $browser "[...document.querySelectorAll('$Selector')].map((each) => each.innerText)" }

    function Get-Number([string] $Text) { [double[]] [regex]::Matches($Text, '-?\d+(\.\d+)?').Value }

    # Moves the pointer to the middle of an element, and gives the lines of the tip there.
    function Get-Tip([string] $Selector) {
        [double[]] $place = Get-Middle $Selector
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
            $null = Send-Chromium $browser Input.dispatchMouseEvent @{ type = $step[0]; x = $step[1]; y = 450; buttons = $step[2]; button = 'left'; clickCount = 1 }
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
        @{ Selector = '#zoom-in' }
    ) {
        (Measure-Scene).Changed | Should -BeLessThan 0.0002 -Because 'a scene that is left alone stays the same'
        Set-PageControl $browser $Selector $Value
        (Measure-Scene).Changed | Should -BeGreaterThan 0.001
    }

    It "gives the map's value and the place under the pointer in <_>" -ForEach '#scene', '#plan' {
        if ($_ -eq '#scene') { '[name=slice]', '[name=surface]', '[name=readings]' | ForEach-Object { Set-PageControl $browser $_ } }
        else { '[value=plan]', '[name=dots]' | ForEach-Object { Set-PageControl $browser $_ } }
        [double[]] $numbers = Get-Number (Get-Tip $_)
        [double] $level, [double] $sigma, [double] $x, [double] $y, [double] $z, [double] $latitude, [double] $longitude = $numbers
        $value = @{ X = $x; Y = $y; Z = $z } | Get-SpectrumValue -Map $map
        $z | Should -Be 62.5
        [math]::Abs($level - $value.RssDbm) + [math]::Abs($sigma - $value.UncertaintyDb) | Should -BeLessThan 0.11
        [math]::Abs($latitude - $value.Latitude) + [math]::Abs($longitude - $value.Longitude) | Should -BeLessThan 2e-5
    }

    It 'moves the cuts to a click on the view from above' {
        $null = Get-Tip '#plan'
        Move-Mouse '#plan' 0
        Invoke-PageScript $browser 'document.querySelector("[name=east]").valueAsNumber' | Should -Be 250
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

    It 'shows them side by side, with the value under the pointer' {
        Get-Text '#multiples button' | Should -HaveCount 3
        (Get-Tip '#multiples > :last-child canvas')[0] | Should -Match '^-(99|100)\.\d dBm'
    }

    It "shows a user's markup as text, and logs no error" {
        (Invoke-PageScript $browser 'document.getElementById("tabs").textContent').Contains($markup) | Should -BeTrue
        Get-Complaint | Should -BeNullOrEmpty
    }
}

Describe 'Chromium, with a drive at one height over hills' {
    BeforeAll {
        $scenario = New-SpectrumScenario -Preset Hills
        $drive = $scenario | Get-RssSample -Drive -Count 300 | New-SpectrumMap -Method Idw -Terrain $scenario -WarningAction Ignore
        [double] $median = [math]::Round((Get-SpectrumValue -Map $drive | Sort-Object RssDbm)[[int] ($drive.CellCount / 2)].RssDbm)
        $drive | Export-SpectrumMap "$TestDrive/drive.html" -Contour $median
        Open-Page $browser "$TestDrive/drive.html" 1000 700
        Set-PageControl $browser '[name=dots]'
        function Get-PixelM { Invoke-PageScript $browser '((bar) => parseFloat(bar.textContent) * (/km/.test(bar.textContent) ? 1000 : 1) / parseFloat(bar.style.width))(document.getElementById("scale-bar"))' }
    }

    It 'opens from above, with the share of the area above the contour' {
        Invoke-PageScript $browser 'document.body.dataset.view' | Should -Be plan
        [double] $share = 100 * @(Get-SpectrumValue -Map $drive | Where-Object RssDbm -GE $median).Count / $drive.CellCount
        [math]::Abs((Get-Number (Get-Text '#share'))[0] - $share) | Should -BeLessThan 0.6
    }

    It 'pans with a drag by as much as its scale bar says' {
        [double] $before = (Get-Number (Get-Tip '#plan')[1])[0]
        Move-Mouse '#plan' 100
        [math]::Round(($before - (Get-Number (Get-Tip '#plan')[1])[0]) / (Get-PixelM)) | Should -Be 100
    }

    It 'zooms with a pinch' {
        [double] $before = Get-PixelM
        [double[]] $place = Get-Middle '#plan'
        foreach ($step in ('touchStart', 40), ('touchMove', 80), ('touchEnd', 0)) {
            [object[]] $fingers = @(-1, 1 | Where-Object { $step[1] } | ForEach-Object { @{ x = $place[0] + $_ * $step[1]; y = $place[1] } })
            $null = Send-Chromium $browser Input.dispatchTouchEvent @{ type = $step[0]; touchPoints = $fingers }
        }
        Wait-Page $browser
        [math]::Round($before / (Get-PixelM), 2) | Should -Be 2
    }

    It 'changes the view for <Selector>' -ForEach @(@{ Selector = '#opacity'; Value = 0.5 }, @{ Selector = '[name=unsure]' }, @{ Selector = '[name=dots]' }) {
        $null = Measure-Scene
        Set-PageControl $browser $Selector $Value
        (Measure-Scene).Changed | Should -BeGreaterThan 0.003
    }

    It 'drapes the level on the relief in 3D, and tells heights above the ground' {
        '[value=scene]', '[name=readings]' | ForEach-Object { Set-PageControl $browser $_ }
        [double[]] $heights = Invoke-PageScript $browser '((z) => [z[0], z.at(-1)])(document.getElementById("scene").data[0].z.toSorted((a, b) => a - b))'
        $heights[1] - $heights[0] | Should -BeGreaterThan 100
        [double] $level, [double] $x, [double] $y, [double] $z = (Get-Number (Get-Tip '#scene'))[0..3]
        $z | Should -BeLessThan 3
        [math]::Abs($level - (@{ X = $x; Y = $y; Z = $z } | Get-SpectrumValue -Map $drive).RssDbm) | Should -BeLessThan 0.11
        Get-Complaint | Should -BeNullOrEmpty
    }
}

Describe 'Chromium, with a log that strays 450 km' {
    It 'opens on the bulk, gives the right degrees there, and shows the stray on request' {
        $bulk = 0..29 | ForEach-Object { @{ Latitude = 60 + $_ / 1000; Longitude = 10; PowerDbm = 0; Transmitter = "ap$_" } }
        $bulk + @{ Latitude = 57; Longitude = 15.3; PowerDbm = 0; Transmitter = 'stray' } | Export-RadiationSource "$TestDrive/wide.html"
        Open-Page $browser "$TestDrive/wide.html" 1000 700
        [double[]] $degrees = Get-Number (Get-Tip '#plan')[-1]
        $degrees[0] | Should -BeIn 60.014, 60.015
        $degrees[1] | Should -Be 10
        Get-Text '#stray-count' | Should -BeLike '*: 1.'
        Set-PageControl $browser '#all-sources'
        Invoke-PageScript $browser 'document.getElementById("all-sources").hidden' | Should -BeTrue
    }
}

Describe 'Chromium, with thousands of sources' {
    BeforeAll {
        [string] $markup = '<img src=x onerror=console.error(1)>Café'
        0..2999 | ForEach-Object {
            @{
                Latitude = 48 + $_ % 60 / 3000; Longitude = 11 + [math]::Floor($_ / 60) / 2000; PowerDbm = $_ % 17; FrequencyMHz = 2412 + 25 * ($_ % 3)
                Transmitter = "ap-$_"; Name = $_ -eq 61 ? $markup : "Net $_"; ErrorRadiusM = 3000 - $_
            }
        } | Export-RadiationSource "$TestDrive/many.html"
        Open-Page $browser "$TestDrive/many.html" 1200 800
    }

    It 'lists the best placed first, and sorts by a heading' {
        (Get-Text '#found b')[0, 1] | Should -Be 'Net 2999', 'Net 2998'
        1..2 | ForEach-Object { Set-PageControl $browser '#sources th:nth-child(3) button' }
        (Get-Text '#sources td[title=Transmitter]')[0, 1] | Should -Be 'ap-2999', 'ap-2998'
        Set-PageControl $browser '#sources th:nth-child(3) button'
        (Get-Text '#sources td[title=Transmitter]')[2, 10] | Should -Be 'ap-2', 'ap-10'
    }

    It 'filters the list and the map by channel and radius' {
        $null = Get-Middle '#plan'
        $null = Measure-Scene
        Set-PageControl $browser '[name=channel]' 2437
        Set-PageControl $browser '[name=radius]' 30
        Get-Text '#found-count' | Should -Be '10 of 3,000 sources'
        (Measure-Scene).Changed | Should -BeGreaterThan 0.05
        Set-PageControl $browser '[name=radius]' ''
    }

    It 'finds a name whatever its case and accents, shows it as text, and links to its place' {
        Set-PageControl $browser '[name=search]' 'CAFE'
        Get-Text '#answer-name' | Should -Be $markup
        Invoke-PageScript $browser 'document.querySelector("#answer a").href' | Should -BeLike 'https://www.openstreetmap.org/?mlat=48.000333&mlon=11.0005#*'
    }

    It 'says that its region is larger than the view, and shows it all on request' {
        Invoke-PageScript $browser 'document.getElementById("whole-region").hidden' | Should -BeFalse
        Set-PageControl $browser '#whole-region'
        Invoke-PageScript $browser 'document.getElementById("whole-region").hidden' | Should -BeTrue
    }

    It 'copies its coordinates with a click' {
        $null = Send-Chromium $browser Browser.grantPermissions @{ permissions = 'clipboardReadWrite', 'clipboardSanitizedWrite' }
        $null = Send-Chromium $browser Emulation.setFocusEmulationEnabled @{ enabled = $true }
        Move-Mouse '#answer .copy' 0
        Invoke-PageScript $browser 'navigator.clipboard.readText()' | Should -Be '48.000333, 11.000500'
    }

    It 'has asked for nothing but the file, and logged no error' {
        @(($browser.Events | Where-Object method -EQ Network.requestWillBeSent).params.request.url) -notmatch '^(data|blob):' | Should -BeLike 'file:*/many.html'
        Get-Complaint | Should -BeNullOrEmpty
    }
}
