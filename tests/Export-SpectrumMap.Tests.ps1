BeforeAll {
    # One source at (40, 60, 10) in free space, read on a lattice.
    function New-Rows([double] $FrequencyMHz = 100) {
        foreach ($z in 5, 15) { foreach ($y in 5, 25, 45, 65, 85) { foreach ($x in 5, 25, 45, 65, 85) {
            [double] $level = -10 * [math]::Log10(($x - 40) * ($x - 40) + ($y - 60) * ($y - 60) + ($z - 10) * ($z - 10)) - 20
            [pscustomobject]@{ x = $x; y = $y; z = $z; rss_dbm = $level; frequency_mhz = $FrequencyMHz }
        } } }
    }
    function New-Map([double] $FrequencyMHz = 100) { New-Rows $FrequencyMHz | ConvertTo-RssSample | New-SpectrumMap -Method Idw -Region 0, 100, 0, 100, 0, 20 -CellSize 10 }
    $map = New-Map
}

Describe 'Export-SpectrumMap' {
    BeforeEach { Push-Location (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory) }
    AfterEach { Pop-Location }

    It 'gives one warning for a log''s barely heard transmitters' {
        1..12 | ForEach-Object { @{ x = $_; y = 0; rss_dbm = -70; transmitter = "ap$_" } } | ConvertTo-RssSample -FrequencyMHz 2412 |
            Export-SpectrumMap "$TestDrive/ap.csv" -WarningVariable said -WarningAction SilentlyContinue
        @($said -like 'Of 12 transmitters, 12 were heard in fewer than three places*').Count | Should -Be 1
    }

    It 'writes every format in one call, and gives the files with -PassThru' {
        [string[]] $names = 'html', 'png', 'tif', 'kmz', 'geojson', 'csv', 'vti', 's3d' | ForEach-Object { "map[1].$_" }
        $files = $map | Export-SpectrumMap $names -Origin 48.1, 11.5 -PassThru
        $files.Name | Should -Be $names
        $files | Should -BeOfType System.IO.FileInfo
        (Get-ChildItem -Force).Count | Should -Be 8
    }

    It 'maps samples by itself, and is silent without -PassThru' {
        New-Rows | ConvertTo-RssSample | Export-SpectrumMap map.s3d -WarningAction Ignore | Should -BeNullOrEmpty
        (Import-SpectrumMap map.s3d).Method | Should -Be Auto
    }

    It 'writes to CSV what Get-SpectrumValue gives at -Height, in columns that import again' {
        $map | Export-SpectrumMap map.csv -Height 8 -Origin 48.1, 11.5
        $rows = Import-Csv map.csv
        $rows.Count | Should -Be 100
        [float] $rows[57].rss_dbm | Should -Be ([float] (@{ X = 75; Y = 55; Z = 8 } | Get-SpectrumValue -Map $map).RssDbm)
        (Import-RssSample map.csv -WarningAction Ignore)[57].RssDbm | Should -Be ([double] $rows[57].rss_dbm)
    }

    It 'keeps an existing file unless -Force is given, and still writes the others' {
        Set-Content map.csv old
        $map | Export-SpectrumMap map.csv, map.vti -ErrorVariable faults -ErrorAction SilentlyContinue
        $faults.FullyQualifiedErrorId | Should -BeLike 'FileExists,*'
        Get-Content map.csv | Should -Be old
        'map.vti' | Should -Exist
        $map | Export-SpectrumMap map.csv -Force
        (Import-Csv map.csv).Count | Should -Be 200
    }

    It 'replaces a file through its link, and keeps its permissions' -Skip:$IsWindows {
        Set-Content real.csv old
        (Get-Item real.csv).UnixFileMode = 'UserRead, UserWrite'
        $null = New-Item latest.csv -ItemType SymbolicLink -Value (Convert-Path real.csv)
        $map | Export-SpectrumMap latest.csv -Force
        (Import-Csv real.csv).Count | Should -Be 200
        (Get-Item real.csv).UnixFileMode | Should -Be ([System.IO.UnixFileMode] 'UserRead, UserWrite')
    }

    It 'leaves a placed map where it is, and says so, when given another -Origin' {
        Import-SpectrumMap "$PSScriptRoot/data/version-1.s3d" | Export-SpectrumMap map.csv -Origin 10, 20 -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '-Origin places only*'
        (Import-Csv map.csv)[0].lat | Should -BeLike '48.09*'
    }

    It 'writes nothing with -WhatIf' {
        $map | Export-SpectrumMap map.csv -WhatIf -PassThru | Should -BeNullOrEmpty
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'puts several maps on one page, and in a file each elsewhere' {
        ($map, (New-Map 868) | Export-SpectrumMap 'map.html,map.csv' -PassThru).Name | Should -Be 'map.html', 'map-100MHz.csv', 'map-868MHz.csv'
        (Import-Csv map-868MHz.csv)[0].frequency_mhz | Should -Be 868
    }

    It 'refuses <Path> with <Id>, and leaves no file' -ForEach @(
        @{ Path = 'map.jpg'; More = @{}; Id = 'UnknownFormatArgument'; Says = '*.html, .png*' }
        @{ Path = 'absent/map.csv'; More = @{}; Id = 'PathNotFound'; Says = '*no folder*absent*' }
        @{ Path = 'map.tif'; More = @{}; Id = 'MapNotPlaced'; Says = '*map.tif*-Origin*-Epsg*' }
        @{ Path = 'map.kmz'; More = @{}; Id = 'MapNotPlaced'; Says = '*-Origin*-Epsg*' }
        @{ Path = 'map.geojson'; More = @{ Epsg = 32632 }; Id = 'InvalidEpsgArgument'; Says = '*no UTM easting*' }
        @{ Path = 'map.tif'; More = @{ Origin = 100, 10 }; Id = 'InvalidOriginArgument'; Says = '*latitude from -90*' }
        @{ Path = 'map.png'; More = @{ BaseMap = "$PSScriptRoot/data/town.osm.pbf" }; Id = 'MapNotPlaced'; Says = '*-Origin*' }
        @{ Path = 'map.png'; More = @{ BaseMap = "$PSScriptRoot/data/town.osm"; Origin = 48.1, 11.5 }; Id = 'UnknownFormat'; Says = '*osmium cat*' }
        @{ Path = 'map.png'; More = @{ BaseMap = @{ ground = $PSCommandPath } }; Id = 'InvalidBaseMapArgument'; Says = "*'ground' is not a floor*" }
        @{ Path = 'map.png'; More = @{ BaseMap = $PSCommandPath; ControlPoint = @{ X = 1; Y = 2 } }; Id = 'InvalidControlPointArgument'; Says = '*PixelX*' }
        @{ Path = 'map.png'; More = @{ BaseMap = $PSCommandPath; ControlPoint = @{ X = 1; Y = 2; PixelX = '1,860'; PixelY = 0 } }; Id = 'InvalidControlPointArgument'; Says = "*'1,860'*" }
        @{ Path = 'map.png'; More = @{ ControlPoint = @{ X = 1; Y = 2 } }; Id = 'BaseMapParameterNeeded'; Says = '*-BaseMap*' }
        @{ Path = 'map.png'; More = @{ Height = 21 }; Id = 'InvalidHeightArgument'; Says = '*spans 0 to 20 m*' }
    ) {
        { $map | Export-SpectrumMap $Path @More -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Says
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'shows a log of many transmitters as its sources, and names the commands for it' {
        $log = 1..30 | ForEach-Object { @{ x = 10 * $_; y = 0; rss_dbm = -70; transmitter = "ap$_" } } | ConvertTo-RssSample -FrequencyMHz 2412
        $files = $log | Export-SpectrumMap log.html, log.csv -PassThru -WarningVariable said -WarningAction SilentlyContinue
        $said -like '*30 transmitters*log.html*Export-RadiationSource*Merge-SpectrumMap*' | Should -HaveCount 1
        Select-String -Path log.html -Pattern '<title>\d+ sources?' -Quiet | Should -BeTrue
        $files.Name -like 'log-ap*.csv' | Should -HaveCount 30
    }

    It 'takes a floor plan with control points from <_>' -ForEach 'hashtables', 'a table' {
        $map | Export-SpectrumMap plan.png
        $points = [pscustomobject]@{ PixelX = 0; PixelY = 500; X = 0; Y = 0 }, [pscustomobject]@{ PixelX = 500; PixelY = 0; X = 100; Y = 100 }
        $points | Export-Csv points.csv
        $given = $_ -eq 'a table' ? 'points.csv' : @(@{ pixel_x = 0; pixel_y = 500; x = 0; y = 0 }, @{ PixelX = 500; PixelY = 0; X = 100; Y = 100 })
        $map | Export-SpectrumMap given.png -BaseMap plan.png -ControlPoint $given -Opacity 0.3
        $map | Export-SpectrumMap objects.png -BaseMap @{ 1 = 'plan.png' } -ControlPoint $points -Opacity 0.3
        $map | Export-SpectrumMap bare.png -Opacity 0.3
        [string[]] $hashes = (Get-FileHash given.png, objects.png, bare.png).Hash
        $hashes[0] | Should -Be $hashes[1]
        $hashes[0] | Should -Not -Be $hashes[2]
    }

    It 'reports an error when nothing comes in' {
        { @() | Export-SpectrumMap map.html -ErrorAction Stop } | Should -Throw -ErrorId 'NoInput,*'
    }
}
