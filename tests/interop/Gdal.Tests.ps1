BeforeAll {
    function Invoke-Gdal([string] $Tool) {
        [object[]] $lines = & $Tool @args 2>&1
        $lines | Where-Object { $_ -is [System.Management.Automation.ErrorRecord] } | Should -BeNullOrEmpty -Because "$Tool should not complain"
        $lines
    }
    function Get-Pixel([string] $Path, [int] $Band, [psobject] $Place) {
        [float] [double] (Invoke-Gdal gdallocationinfo -valonly -b $Band -wgs84 $Path "$($Place.Longitude)" "$($Place.Latitude)")
    }
    function Get-Features([string] $Path) { (Invoke-Gdal ogr2ogr -f GeoJSON /vsistdout/ $Path @args | ConvertFrom-Json).features }
    function Get-Metres([double[]] $LonLat, [psobject] $Place) {
        [double] $east = [math]::IEEERemainder($LonLat[0] - $Place.Longitude, 360) * [math]::Cos($Place.Latitude * [math]::PI / 180)
        111250 * [double]::Hypot($east, $LonLat[1] - $Place.Latitude)
    }
}

Describe 'GDAL, with a map <Name>' -ForEach @(
    @{ Name = 'in Europe'; Origin = 48.1, 11.5; Zone = 32632 }
    @{ Name = 'across the date line in the south'; Origin = -16.8, 179.998; Zone = 32760 }
) {
    BeforeAll {
        $map = New-SpectrumScenario -Preset Campus2 -Origin $Origin | Get-RssSample -Count 400 |
            New-SpectrumMap -Region 0, 500, -450, -50, 0, 60 -CellSize 10, 20, 20 -WarningAction Ignore
        $map | Export-SpectrumMap "$TestDrive/m.tif", "$TestDrive/m.kmz", "$TestDrive/m.geojson" -IncludeUncertainty
        $cells = @{ X = 5; Y = -60; Z = 30 }, @{ X = 335; Y = -360; Z = 30 }, @{ X = 495; Y = -440; Z = 30 } | Get-SpectrumValue -Map $map
    }

    It "finds the map's own level and uncertainty at a latitude and longitude" {
        foreach ($cell in $cells) {
            Get-Pixel "$TestDrive/m.tif" 2 $cell | Should -Be ([float] $cell.RssDbm)
            Get-Pixel "$TestDrive/m.tif" 5 $cell | Should -Be ([float] $cell.UncertaintyDb)
        }
    }

    It 'reads named float bands with units and no-data' {
        $bands = (Invoke-Gdal gdalinfo -json "$TestDrive/m.tif" | ConvertFrom-Json -AsHashtable).bands
        $bands.description | Should -Be ('rss_dbm', 'uncertainty_db' | ForEach-Object { "$_ at 10 m", "$_ at 30 m", "$_ at 50 m" })
        $bands[0].type, $bands[0].noDataValue, $bands[0].unit, $bands[5].unit | Should -Be 'Float32', -9999, 'dBm', 'dB'
    }

    It 'finds the level at -Height in a GeoTIFF projected to UTM' {
        $map | Export-SpectrumMap "$TestDrive/utm.tif" -Height 22 -Epsg $Zone
        Invoke-Gdal gdalsrsinfo -o epsg "$TestDrive/utm.tif" | Should -Contain "EPSG:$Zone"
        $cell = @{ X = 335; Y = -360; Z = 22 } | Get-SpectrumValue -Map $map
        Get-Pixel "$TestDrive/utm.tif" 1 $cell | Should -Be ([float] $cell.RssDbm)
    }

    It "finds the KMZ's sources, and an overlay for each height that covers the map" {
        $points = @(Get-Features "$TestDrive/m.kmz" Sources | Where-Object { $_.geometry.type -eq 'Point' })
        $points.Count | Should -Be $map.Sources.Count
        Get-Metres $points[0].geometry.coordinates $map.Sources[0] | Should -BeLessThan 0.05

        $overlays = Get-Features "$TestDrive/m.kmz" Levels
        $overlays.properties.Name | Should -Be '10 m above ground', '30 m above ground', '50 m above ground'
        foreach ($corner in @{ X = 0; Y = -50; Z = 30 }, @{ X = 500; Y = -450; Z = 30 } | Get-SpectrumValue -Map $map) {
            $overlays[1].geometry.coordinates[0] | ForEach-Object { Get-Metres $_ $corner } | Sort-Object -Top 1 | Should -BeLessThan 0.5
        }
    }

    It "finds the brightest colour in an overlay where the map's level is highest" {
        $peak = Get-SpectrumValue -Map $map | Sort-Object RssDbm -Bottom 1
        [string] $image = "/vsizip/{$TestDrive/m.kmz}/files/level-$(($peak.Z + 10) / 20).png"
        [int[]] $size = (Invoke-Gdal gdalinfo -json $image | ConvertFrom-Json -AsHashtable).size
        [int[]] $colour = Invoke-Gdal gdallocationinfo -valonly $image ([int] ($size[0] * $peak.X / 500)) ([int] ($size[1] * (-50 - $peak.Y) / 400))
        $colour[0] + $colour[1] - $colour[2] | Should -BeGreaterThan 380 -Because 'the scale ends in yellow'
    }

    It "finds the GeoJSON's sources in circles of their radius, and contours on their level" {
        $features = Get-Features "$TestDrive/m.geojson"
        $source = $map.Sources[0]
        $point, $circle = $features | Where-Object { $_.properties.name -eq 'S1' }
        Get-Metres $point.geometry.coordinates $source | Should -BeLessThan 0.05
        foreach ($corner in $circle.geometry.coordinates[0]) {
            [math]::Abs((Get-Metres $corner $source) / $source.ErrorRadiusM - 1) | Should -BeLessThan 0.02
        }

        $contours = @($features | Where-Object { $_.properties.kind -eq 'contour' })
        $contours.Count | Should -BeGreaterThan 6
        foreach ($contour in $contours) {
            [double] $longitude, [double] $latitude = $contour.geometry.coordinates[0][1]
            $value = @{ Latitude = $latitude; Longitude = [math]::IEEERemainder($longitude, 360); Altitude = $contour.properties.height_m } | Get-SpectrumValue -Map $map
            [math]::Abs($value.RssDbm - $contour.properties.rss_dbm) | Should -BeLessThan 0.05
        }
    }
}

Describe 'GDAL, with a merged map' {
    It 'reads who is the strongest, by a number and a name' {
        @{ x = 5; rss_dbm = -50; transmitter = 'west' }, @{ x = 95; rss_dbm = -90; transmitter = 'west' },
        @{ x = 5; rss_dbm = -90; transmitter = 'Café <&>' }, @{ x = 95; rss_dbm = -50; transmitter = 'Café <&>' } |
            ForEach-Object { $_ + @{ y = 5 } } | ConvertTo-RssSample -FrequencyMHz 100 -Origin 48, 11 -WarningAction Ignore |
            New-SpectrumMap -Method Idw -Region 0, 100, 0, 10 -CellSize 10 -WarningAction Ignore | Merge-SpectrumMap | Export-SpectrumMap "$TestDrive/both.tif"
        $names = (Invoke-Gdal gdalinfo -json "$TestDrive/both.tif" | ConvertFrom-Json -AsHashtable).metadata['']
        0, 9 | ForEach-Object { $names["TRANSMITTER_$(Invoke-Gdal gdallocationinfo -valonly -b 2 "$TestDrive/both.tif" $_ 0)"] } | Should -Be 'west', 'Café <&>'
    }
}

Describe 'GDAL, with a flat map in bare UTM metres' {
    It 'places it by -Epsg' {
        $rows = foreach ($x in 5, 15, 25) { foreach ($y in 5, 15) { [pscustomobject]@{ x = 691000 + $x; y = 5334000 + $y; rss_dbm = -50 - $x - $y / 10 } } }
        $rows | ConvertTo-RssSample -FrequencyMHz 100 -WarningAction Ignore |
            New-SpectrumMap -Method Idw -Region 691000, 691030, 5334000, 5334020 -CellSize 10 -WarningAction Ignore | Export-SpectrumMap "$TestDrive/flat.tif" -Epsg 25832
        Invoke-Gdal gdalsrsinfo -o epsg "$TestDrive/flat.tif" | Should -Contain 'EPSG:25832'
        Invoke-Gdal gdallocationinfo -valonly -geoloc "$TestDrive/flat.tif" 691025 5334015 | Should -Be '-76.5'
    }
}
