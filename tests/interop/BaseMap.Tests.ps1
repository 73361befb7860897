# A source is put where GDAL says that a mark of the base map is. In each picture the source's dot must then lie in the middle of that mark.
BeforeAll {
    . "$PSScriptRoot/../../build/Chromium.ps1"
    $browser = Start-Chromium
    [string] $town = Convert-Path "$PSScriptRoot/../data/town.osm.pbf"

    # For each colour, how many pixels the middle of its patch is from the middle of the red dot within it.
    function Measure-Offset([string] $Picture, [string[]] $Colours) {
        Invoke-PageScript $browser @"
(async () => {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob('$Picture'), (letter) => letter.charCodeAt(0))]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
  canvas.drawImage(image, 0, 0);
  const { data } = canvas.getImageData(0, 0, image.width, image.height);
  const boxOf = (hex, [left, top, right, bottom]) => {
    const rgb = [0, 2, 4].map((start) => parseInt(hex.substr(start, 2), 16));
    const matches = (x, y) => rgb.every((part, n) => Math.abs(data[4 * (y * image.width + x) + n] - part) < 5);
    let box = [1e9, 1e9, -1, -1];
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        if (matches(x, y) && matches(x + 1, y + 1)) box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
      }
    }
    return box;
  };
  return $(ConvertTo-Json $Colours -Compress).map((hex) => {
    const patch = boxOf(hex, [0, 0, image.width - 2, image.height - 2]);
    const dot = boxOf('ff3b5f', patch);
    return dot[2] < 0 ? 1e9 : Math.max(...[0, 1].map((axis) => Math.abs(patch[axis] + patch[axis + 2] - dot[axis] - dot[axis + 2]) / 2));
  });
})()
"@
    }

    function Test-Placement([object[]] $Sources, [string] $BaseMap, [string[]] $Colours) {
        $Sources | Export-RadiationSource "$TestDrive/out.html", "$TestDrive/out.png" -BaseMap $BaseMap -Force -ErrorAction Stop
        Open-Page $browser "$TestDrive/out.html" 1400 1000
        foreach ($picture in (Get-PagePicture $browser '#plan'), [Convert]::ToBase64String([IO.File]::ReadAllBytes("$TestDrive/out.png"))) {
            [double[]] $offsets = Measure-Offset $picture $Colours
            $offsets | Should -HaveCount $Colours.Count
            $offsets | Should -BeLessOrEqual 1
        }
    }

    # One source in the middle of the town's pond as GDAL reads it, and two that widen the view.
    $pond = (ogr2ogr -f GeoJSON /vsistdout/ $town multipolygons -where "natural='water'" | ConvertFrom-Json).features[0].geometry.coordinates[0][0]
    [double[]] $middle = 0, 1 | ForEach-Object { ($pond[0][$_] + $pond[2][$_]) / 2 }
    $inTown = $middle, (11.5, 48.1025), (11.507, 48.0985) | ForEach-Object { @{ Longitude = $_[0]; Latitude = $_[1]; PowerDbm = 0 } }
}

AfterAll { if ($browser) { Stop-Chromium $browser } }

Describe 'A base map lies within a pixel of where GDAL puts it' {
    BeforeAll {
        # White, with a blue disc and a green one.
        $discs = @{ X = 150; Y = 200; Colour = 0, 0, 255 }, @{ X = 850; Y = 820; Colour = 0, 255, 0 }
        [byte[]] $pixels = [byte[]]::new(3 * 1000 * 1000)
        [Array]::Fill($pixels, [byte] 255)
        foreach ($disc in $discs) { foreach ($y in -28..27) { foreach ($x in -28..27) {
            if ([double]::Hypot($x + 0.5, $y + 0.5) -le 28) { ([byte[]] $disc.Colour).CopyTo($pixels, 3 * (1000 * ($disc.Y + $y) + $disc.X + $x)) }
        } } }
        [IO.File]::WriteAllBytes("$TestDrive/discs.ppm", [Text.Encoding]::ASCII.GetBytes("P6 1000 1000 255`n") + $pixels)
    }

    It 'as <Name>' -ForEach @(
        @{ Name = 'a tiled GeoTIFF at the edge of a UTM zone'; File = 'a.tif'; Epsg = 32632; Transform = '715000,20,0,5340000,0,-20'; More = '-co', 'TILED=YES', '-co', 'COMPRESS=DEFLATE' }
        @{ Name = 'a turned GeoTIFF in the south'; File = 'b.tif'; Epsg = 32756; Transform = '330000,0.48,0.14,6250000,0.14,-0.48'; More = '-co', 'COMPRESS=LZW' }
        @{ Name = 'a GeoTIFF in degrees whose pixels are points'; File = 'c.tif'; Epsg = 4326; Transform = '18.9,0.000286,0,69.7,0,-0.0001'; More = '-mo', 'AREA_OR_POINT=Point' }
        @{ Name = 'a PNG in Web Mercator with a world file alone'; File = 'd.png'; Epsg = 3857; Transform = '-8760000,10,0,4265000,0,-10'; More = '-co', 'WORLDFILE=YES' }
    ) {
        gdal_translate -q -of VRT -a_srs "EPSG:$Epsg" -a_ullr 0 1 1 0 "$TestDrive/discs.ppm" "$TestDrive/discs.vrt"
        (Get-Content "$TestDrive/discs.vrt") -replace '(?<=<GeoTransform>)[^<]*', $Transform | Set-Content "$TestDrive/discs.vrt"
        gdal_translate -q @More "$TestDrive/discs.vrt" "$TestDrive/$File"
        $sources = $discs | ForEach-Object { "$($_.X) $($_.Y)" } | gdaltransform -t_srs EPSG:4326 "$TestDrive/$File" | ForEach-Object {
            @{ Longitude = [double] $_.Split()[0]; Latitude = [double] $_.Split()[1]; PowerDbm = 0 }
        }
        Remove-Item "$TestDrive/*.aux.xml"
        Test-Placement $sources "$TestDrive/$File" '0000ff', '00ff00'
    }

    It 'as an .osm.pbf, with its credit' {
        Test-Placement $inTown $town 'b9d4e8'
        Invoke-PageScript $browser 'document.getElementById("credits").innerText' | Should -BeLike '*OpenStreetMap contributors*'
    }
}

Describe 'The street map, from a stand-in server on loopback' {
    BeforeAll {
        $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $probe.Start()
        [int] $port = $probe.LocalEndpoint.Port
        $probe.Stop()
        [string] $server = "http://127.0.0.1:$port"

        # As at OpenFreeMap, a style names a TileJSON, which names vector tiles. Its second source is this server under another host's name.
        [string] $root = New-Item "$TestDrive/served" -ItemType Directory
        ogr2ogr -f MVT "$root/vector" $town multipolygons -where "natural='water'" -dsco COMPRESS=NO -dsco MINZOOM=14 -dsco MAXZOOM=14
        @{ tiles = @("$server/vector/{z}/{x}/{y}.pbf"); minzoom = 14; maxzoom = 14; attribution = '<img src=x onerror=console.error(1)><b>Stand-in</b> data' } |
            ConvertTo-Json | Set-Content "$root/planet"
        @{
            version = 8
            sources = @{ town = @{ type = 'vector'; url = "$server/planet" }; other = @{ type = 'raster'; tiles = @("http://localhost:$port/other/{z}/{x}/{y}") } }
            layers  = @{ id = 'water'; type = 'fill'; source = 'town'; 'source-layer' = 'multipolygons'; paint = @{ 'fill-color' = '#0000ff' } },
                @{ id = 'other'; type = 'raster'; source = 'other' }
        } | ConvertTo-Json -Depth 5 | Set-Content "$root/style"
        gdal_create -q -outsize 256 256 -bands 3 -burn 0 -burn 255 -burn 0 "$root/green.tif"
        gdal_translate -q "$root/green.tif" "$root/green.png"

        $asked = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        $listener = [Net.HttpListener]::new()
        "$server/", "http://localhost:$port/" | ForEach-Object { $listener.Prefixes.Add($_) }
        $listener.Start()
        $serving = [powershell]::Create().AddScript({
            param([Net.HttpListener] $Listener, [string] $Root, [Collections.Concurrent.ConcurrentQueue[string]] $Asked)
            while ($Listener.IsListening) {
                $context = $Listener.GetContext()
                [string] $path = $context.Request.Url.AbsolutePath
                [string] $file = $path -like '/green/*' ? "$Root/green.png" : "$Root$path"
                $Asked.Enqueue($path)
                $context.Response.AddHeader('Access-Control-Allow-Origin', '*')
                if ([IO.File]::Exists($file)) { $context.Response.Close([IO.File]::ReadAllBytes($file), $false) }
                else { $context.Response.StatusCode = 404; $context.Response.Close() }
            }
        }).AddArgument($listener).AddArgument($root).AddArgument($asked)
        $null = $serving.BeginInvoke()

        function Open-Town([string] $Path) {
            $inTown | Export-RadiationSource "$TestDrive/tiles.html" -TileServer "$server/$Path" -Force
            $asked.Clear()
            Open-Page $browser "$TestDrive/tiles.html" 1400 1000
        }

        # Tiles come when they come, so this looks again for up to a minute.
        function Wait-Until([scriptblock] $Condition) {
            foreach ($attempt in 1..60) { if (& $Condition) { return $true } else { Start-Sleep 1 } }
            $false
        }
        function Get-Text([string] $Id) { Invoke-PageScript $browser "document.getElementById('$Id').textContent" }
    }

    AfterAll {
        ${listener}?.Close()
        ${serving}?.Dispose()
    }

    It 'is not asked for anything until the reader, who is told what that shows to whom, presses the button' {
        Open-Town style
        Set-PageControl $browser '#zoom-out'
        Get-Text tiles-note | Should -BeLike "*127.0.0.1:$port*shows this place*"
        $asked | Should -BeNullOrEmpty
    }

    It 'then lies within a pixel of its place, also after a zoom' {
        foreach ($button in '#street-map', '#zoom-in') {
            Set-PageControl $browser $button
            Wait-Until { (Measure-Offset (Get-PagePicture $browser '#plan') '0000ff') -le 1 } | Should -BeTrue
        }
    }

    It 'credits the server in plain text, and lets no other host be asked' {
        Get-Text tiles-credit | Should -Be 'Stand-in data'
        $browser.Events.Where({ $_.method -eq 'Runtime.consoleAPICalled' -and $_.params.args.value -eq 1 }) | Should -BeNullOrEmpty
        $asked -like '/vector/14/*' | Should -Not -BeNullOrEmpty
        $asked -like '/other/*' | Should -BeNullOrEmpty
    }

    It 'takes picture tiles by a template, and asks for no more once it is switched off' {
        Open-Town 'green/{z}/{x}/{y}.png'
        Set-PageControl $browser '#street-map'
        Wait-Until { (Measure-Offset (Get-PagePicture $browser '#plan') '00ff00') -lt 1e9 } | Should -BeTrue
        Set-PageControl $browser '#street-map'
        Start-Sleep 2
        $asked.Clear()
        1..3 | ForEach-Object { Set-PageControl $browser '#zoom-out' }
        $asked | Should -BeNullOrEmpty
    }

    It 'says so when the server has no map' {
        Open-Town absent
        Set-PageControl $browser '#street-map'
        Wait-Until { (Get-Text tiles-note) -like '*did not come from 127.0.0.1*' } | Should -BeTrue
    }
}
