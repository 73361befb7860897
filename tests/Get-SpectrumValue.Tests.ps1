BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    $survey = Get-FreeSpaceRow | ConvertTo-RssSample -Origin 48, 11
    $model = $TwoSources | Train-PathLossModel -Sample $survey -Method Fspm
    $map = $model | New-SpectrumMap -Region 0, 500, 0, 500, 0, 50 -CellSize 50, 50, 10
}

Describe 'Get-SpectrumValue' {
    It 'answers each point, in order' {
        $values = 300..1 | ForEach-Object { [pscustomobject]@{ X = $_; Y = 40; Z = 20 } } | Get-SpectrumValue -Model $model
        $values.X | Should -Be (300..1)
        [math]::Abs($values[0].RssDbm - (Get-FreeSpaceLevel $TwoSources 300 40 20)) | Should -BeLessThan 0.01
        $values[0].UncertaintyDb | Should -BeGreaterThan 0.7
    }

    It 'lets degrees win over metres' {
        $value = Get-SpectrumValue @{ Latitude = 48; Longitude = 11; Altitude = 5; X = 999; Y = 999 } -Model $model
        [math]::Abs($value.X) + [math]::Abs($value.Y) | Should -BeLessThan 1e-6
    }

    It "interpolates between a map's centres" {
        $ends = @{ X = 25; Y = 25; Z = 5 }, @{ X = 75; Y = 25; Z = 5 } | Get-SpectrumValue -Model $model
        $ends.RssDbm | Should -Be $map.GetRssDbm()[0, 1]
        [math]::Abs((@{ X = 50; Y = 25; Z = 5 } | Get-SpectrumValue -Map $map).RssDbm - ($ends[0].RssDbm + $ends[1].RssDbm) / 2) | Should -BeLessThan 1e-4
    }

    It 'gives a row with no value outside the map, and one warning' {
        $values = -1, 1, 501 | ForEach-Object { @{ X = $_; Y = 9; Z = 9 } } | Get-SpectrumValue -Map $map -WarningVariable warnings -WarningAction SilentlyContinue
        $values.ForEach({ $null -eq $_.RssDbm }) | Should -Be $true, $false, $true
        $warnings | Should -HaveCount 1
        $warnings | Should -BeLike '2 points have no value*'
    }

    It 'warns of a point with no height' {
        $null = @{ X = 9; Y = 9 } | Get-SpectrumValue -Model $model -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '*ground level*'
    }

    It 'takes a point''s Floor where the survey has floors' {
        Set-Content "$TestDrive/floors.csv" (@('x,y,floor,rssi') + (0..59).ForEach({ "$($_ % 5 * 3),$([math]::Floor($_ % 20 / 5) * 3),$([math]::Floor($_ / 20)),$(-40 - 15 * [math]::Floor($_ / 20))" }))
        $floors = Import-RssSample "$TestDrive/floors.csv" -FrequencyMHz 2437 -FloorHeight 4 | New-SpectrumMap -Method Idw -CellSize 1, 1, 0.4 -Region 0, 12, 0, 9, 1, 11

        $values = 0, 2 | ForEach-Object { @{ X = 6; Y = 3; Floor = $_ } } | Get-SpectrumValue -Map $floors -WarningAction Stop

        $values.Z | Should -Be 1.2, 9.2
        [math]::Abs($values[0].RssDbm + 40) + [math]::Abs($values[1].RssDbm + 70) | Should -BeLessThan 4
    }

    It 'reports a point with no position, and goes on' {
        $values = @{ X = 1; Y = 1; Z = 1 }, @{ Name = 'nowhere' }, @{ X = 3; Y = 3; Z = 3 } | Get-SpectrumValue -Model $model -ErrorVariable faults -ErrorAction SilentlyContinue
        $values.X | Should -Be 1, 3
        $faults | Should -HaveCount 1
    }

    It 'gives every cell for no points, and nothing for an empty pipeline' {
        (Get-SpectrumValue -Map $map).RssDbm | Should -Be $map.GetRssDbm()
        @() | Get-SpectrumValue -Map $map | Should -BeNullOrEmpty
    }
}
