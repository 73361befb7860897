BeforeAll {
    $WarningPreference = 'SilentlyContinue'

    # Two access points of one network in free space, 80 m apart, each heard on a lattice round it.
    $samples = foreach ($n in 0, 1) {
        $rows = foreach ($x in -5..5) { foreach ($y in -3..3) {
            [double] $level = -30 - 10 * [math]::Log10(36 * ($x * $x + $y * $y) + 4)
            @{ x = 80 * $n + 6 * $x; y = 6 * $y; z = 1; rss_dbm = $level; frequency_mhz = 2412 + 25 * $n; transmitter = "ap$n"; ssid = '=Office' }
        } }
        $rows | ConvertTo-RssSample -Origin 48.1, 11.5
    }
    $sources = $samples | Find-RadiationSource
}

Describe 'Export-RadiationSource' {
    BeforeEach { Push-Location (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory) }
    AfterEach { Pop-Location }

    It 'writes all the sources into one file of each format' {
        [string[]] $names = 'html', 'png', 'geojson', 'kmz', 'csv' | ForEach-Object { "all.$_" }
        ($sources | Export-RadiationSource $names -BaseMap "$PSScriptRoot/data/town.osm.pbf" -PassThru).Name | Should -Be $names
        $points = (Get-Content all.geojson -Raw | ConvertFrom-Json).features.Where({ $_.properties.kind -eq 'source' })
        $points.properties.name | Should -Be '=Office', '=Office'
        $points.properties.transmitter | Should -Be ap0, ap1
        [math]::Abs($points[1].geometry.coordinates[0] - $sources[1].Longitude) | Should -BeLessThan 1e-7
    }

    It 'writes the same table from <_>' -ForEach 'samples', 'maps', 'deserialised sources' {
        $sources | Export-RadiationSource expected.csv
        $given = switch ($_) {
            samples { $samples }
            maps { $sources | New-SpectrumMap }
            default { $sources | Export-Clixml sources.xml; Import-Clixml sources.xml }
        }
        $given | Export-RadiationSource actual.csv
        Get-Content actual.csv | Should -Be (Get-Content expected.csv)
        (Import-Csv actual.csv).name | Should -Be "'=Office", "'=Office"
    }

    It 'writes a table that serves as a reference list' {
        $sources | Export-RadiationSource known.csv
        ($sources | Compare-RadiationSource -Reference known.csv).Status | Should -Be Unchanged, Unchanged
    }

    It 'writes an empty table for a survey with no source' {
        0..59 | ForEach-Object { @{ x = $_ * 37 % 100; y = $_ * 53 % 100; rss_dbm = -100 + $_ * 7 % 5 / 5 } } |
            ConvertTo-RssSample -FrequencyMHz 868 | Export-RadiationSource none.csv
        Get-Content none.csv | Should -BeLike 'name,transmitter,*'
    }

    It 'keeps an existing file unless -Force is given, and writes nothing with -WhatIf' {
        Set-Content old.csv old
        { $sources | Export-RadiationSource old.csv -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        $sources | Export-RadiationSource old.csv -Force -WhatIf
        Get-Content old.csv | Should -Be old
        $sources | Export-RadiationSource old.csv -Force
        Import-Csv old.csv | Should -HaveCount 2
    }

    It 'refuses with <Id>, and leaves no file' -ForEach @(
        @{ Id = 'UnknownFormatArgument'; Path = 'a.tif'; Given = @{ X = 1; Y = 2; PowerDbm = 3 } }
        @{ Id = 'MapNotPlaced'; Path = 'a.kmz'; Given = @{ X = 1; Y = 2; PowerDbm = 3 } }
        @{ Id = 'MixedFrames'; Path = 'a.csv'; Given = @{ X = 1; Y = 2; PowerDbm = 3; FrequencyMHz = 1 }, @{ Latitude = 1; Longitude = 2; PowerDbm = 3; FrequencyMHz = 2 } }
        @{ Id = 'NoInput'; Path = 'a.csv'; Given = @() }
    ) {
        { $Given | Export-RadiationSource $Path -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }
}
