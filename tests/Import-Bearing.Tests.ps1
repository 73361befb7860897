BeforeAll {
    . $PSScriptRoot/FreeSpace.ps1
    [string] $path = Join-Path $TestDrive bearings.csv
    Set-Content $path 'lat,lon,bearing_mag,note', '48.00,11.00,40,ridge', '48.00,11.02,310,road', '48.02,11.01,175,'
    $bearings = Import-Bearing $path -FrequencyMHz 150.1 -DeclinationDeg 4 -SigmaDeg 5
}

Describe 'Import-Bearing' {
    It 'gives true bearings, with the file''s other columns' {
        $bearings.BearingDeg | Should -Be 44, 314, 179
        $bearings.SigmaDeg | Should -Be 5, 5, 5
        $bearings[1].Longitude, $bearings[1].FrequencyMHz, $bearings[1].note | Should -Be 11.02, 150.1, 'road'
        [math]::Round($bearings[1].X) | Should -Be 1493
    }

    It 'reads back what Export-Csv wrote of it' {
        $bearings | Select-Object *, @{ n = 'heading'; e = { 90 } } | Export-Csv $TestDrive/saved.csv
        $again = Import-Bearing $TestDrive/saved.csv
        $again.BearingDeg | Should -Be 44, 314, 179
        $again.X | Should -Be $bearings.X
    }

    It 'takes columns by name, and a fixed station''s position' {
        Set-Content $TestDrive/station.csv 'Winkel;Kurs', '10,5;90'
        $line = Import-Bearing $TestDrive/station.csv -FrequencyMHz 156.8 -Position 54, 10 -BearingReference Relative -Column @{ BearingDeg = 'Winkel'; HeadingDeg = 'Kurs' }
        $line.BearingDeg, $line.Latitude | Should -Be 100.5, 54
    }

    It 'fails for one file alone' {
        Set-Content $TestDrive/levels.csv 'lat,lon,rss', '48,11,-60'
        $read = Import-Bearing $TestDrive/levels.csv, $path -FrequencyMHz 150.1 -DeclinationDeg 4 -ErrorVariable failures -ErrorAction SilentlyContinue
        $read | Should -HaveCount 3
        "$failures" | Should -Match 'levels.csv: It has no bearing column'
    }
}

Describe 'Bearings in the stages' {
    BeforeAll {
        $samples = Get-FreeSpaceRow -Count 60 | ConvertTo-RssSample -Origin 48.001, 11.001
        $alike = Import-Bearing $path -FrequencyMHz 1000 -DeclinationDeg 4
    }

    It 'join the samples of their frequency, live or deserialised' {
        $model = $alike[0], (Copy-Serialized $alike[1]) + $samples | New-PathLossModel -WarningAction SilentlyContinue
        $model.SampleCount, $model.BearingCount | Should -Be 60, 2
    }

    It 'stand alone, with a warning, at another frequency' {
        $null = $samples + $bearings | New-SpectrumMap -Method Idw -WarningVariable warned -WarningAction SilentlyContinue -ErrorAction SilentlyContinue
        "$warned" | Should -Match 'bearings at 150.1 MHz stand alone'
    }

    It 'are not enough for <_>' -ForEach @(
        'New-SpectrumMap', 'New-SpectrumMap -Method Idw', 'New-PathLossModel', 'Find-WhiteSpace -90', 'Find-SampleLocation', 'Measure-SpectrumMap'
        'Merge-SpectrumMap', 'Show-SpectrumMap', 'Export-SpectrumMap $TestDrive/map.html', 'Find-RadiationSource -Method Mmpld', 'Optimize-SourceParameter -Method Sfla'
    ) {
        { & ([scriptblock]::Create("`$bearings | $_ -ErrorAction Stop")) } | Should -Throw '*needs signal levels*' -ErrorId 'NoLevels,*'
    }
}
