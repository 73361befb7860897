BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    $rows = Get-FreeSpaceRow
    $survey = $rows | ConvertTo-RssSample
    $grid = @{ Region = 0, 500, 0, 500, 0, 50; CellSize = 25, 25, 10 }
}

Describe 'New-SpectrumMap' {
    It 'maps free space to within <RmseDb> dB by <Method>' -ForEach @(
        @{ Method = 'Auto'; RmseDb = 0.7 }, @{ Method = 'Model'; RmseDb = 0.7 }, @{ Method = 'Idw'; RmseDb = 2 }, @{ Method = 'Kriging'; RmseDb = 2 }, @{ Method = 'HaLrtc'; RmseDb = 3 }
    ) {
        $map = $survey | New-SpectrumMap -Method $Method @grid
        $map.Method, $map.CellCount | Should -Be $Method, 2000
        $squares = Get-SpectrumValue -Map $map | ForEach-Object { [math]::Pow($_.RssDbm - (Get-FreeSpaceLevel $TwoSources $_.X $_.Y $_.Z), 2) } | Measure-Object -Average
        [math]::Sqrt($squares.Average) | Should -BeLessThan $RmseDb
    }

    It 'takes lists as the one string that pwsh -File makes, and from another map' {
        $map = $survey | New-SpectrumMap -Method Idw -Region '0,500,-100,500,0,50' -CellSize '50,25'
        $map.Shape | Should -Be 10, 12, 2
        ($map | New-SpectrumMap -Method Kriging -Region $map.Region -CellSize $map.CellSize).Region | Should -Be 0, 500, -100, 500, 0, 50
    }

    It 'warns of the -Region <Region>' -ForEach @(
        @{ Region = '0,0,500,500'; Says = '*less than a metre*' }, @{ Region = '48.1,48.2,11.5,11.6'; Says = '*-GeoRegion takes degrees*' }
        @{ Region = '9000,9500,0,500'; Says = '*outside the survey*' }
    ) {
        $null = $survey | New-SpectrumMap -Method Idw -Region $Region -CellSize 100 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike $Says
    }

    It 'makes a flat map of a survey with no heights' {
        ($rows | Select-Object x, y, rss_dbm, frequency_mhz | ConvertTo-RssSample | New-SpectrumMap -CellSize 50 -WarningAction Ignore).Shape | Should -Be 10, 10, 1
    }

    It 'keeps piped sources on an interpolated map' {
        ($TwoSources | New-SpectrumMap -Sample $survey -Method Idw @grid).Sources.X | Should -Be 100, 380
    }

    It 'gives one map for each frequency, and one that fails does not stop the others' {
        $wide = Get-FreeSpaceRow -Count 20 -FrequencyMHz 900 | ForEach-Object { $_.x *= 1000; $_.y *= 1000; $_ }
        $maps = $wide + $rows + (Get-FreeSpaceRow -Count 50 -FrequencyMHz 1100) | ConvertTo-RssSample |
            New-SpectrumMap -Method Idw -CellSize 25 -ErrorVariable faults -ErrorAction SilentlyContinue
        $maps.FrequencyMHz | Should -Be 1000, 1100
        $faults | Should -HaveCount 1
        "$($faults[0])" | Should -BeLike '900 MHz: *-CellSize*'
        $faults[0].CategoryInfo.Category | Should -Be LimitsExceeded
    }

    It 'cuts windows of <_>' -ForEach '5min', '00:05:00', ([timespan]::FromMinutes(5)) {
        $maps = $survey | New-SpectrumMap -Method Idw @grid -TimeWindow $_
        $maps.SampleCount | Should -Be 300, 100
        $maps.WindowEnd.ForEach({ $_.ToString('o') }) | Should -Be '2026-03-01T00:05:00.0000000Z', '2026-03-01T00:10:00.0000000Z'
    }

    It 'reads a day as it is typed: <_>' -ForEach '24:00:00', '1.00:00:00', '1d', '24h', '1day' {
        $map = & ([scriptblock]::Create("`$survey | New-SpectrumMap -Method Idw @grid -TimeWindow $_"))
        ($map.WindowEnd - $map.WindowStart).TotalHours | Should -Be 24
    }

    It 'reads seconds that are not quoted' {
        ($survey | New-SpectrumMap -Method Idw @grid -TimeWindow 200s).SampleCount | Should -Be 200, 200
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a bare number as a window'; Options = @{ TimeWindow = 5 }; Message = '*does not say how long*' }
        @{ Why = 'a bare number in quotes'; Options = @{ TimeWindow = '5' }; Message = '*does not say how long*' }
        @{ Why = 'a region given corner by corner'; Options = @{ Region = 0, 0, 500, 100 }; Message = '*xmin,xmax*' }
        @{ Why = 'five edges'; Options = @{ Region = 1..5 }; Message = '*4 or 6 numbers*' }
        @{ Why = 'cells of no size'; Options = @{ CellSize = 0 }; Message = '*more than 0*' }
        @{ Why = 'cells of NaN'; Options = @{ CellSize = [double]::NaN }; Message = '*finite*' }
        @{ Why = 'degrees for a survey in bare metres'; Options = @{ GeoRegion = 1, 2, 3, 4 }; Message = '*-Origin*' }
    ) {
        { $survey | New-SpectrumMap @Options -ErrorAction Stop } | Should -Throw $Message
    }
}
