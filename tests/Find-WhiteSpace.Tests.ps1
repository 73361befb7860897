Describe 'Find-WhiteSpace' {
    BeforeAll {
        function New-Strip([double] $FrequencyMHz) {
            New-SpectrumScenario -Source @{ X = 400; Y = 50; Z = 10; PowerDbm = 30 } -FrequencyMHz $FrequencyMHz -Region 0, 1000, 0, 100, 0, 20 -CellSize 10 -Origin 46.5, -100.5 -NoGroundReflection
        }
        [object] $strip = New-Strip 100
        [object[]] $samples = $strip | Get-RssSample -Count 300
        [object] $map = $samples | New-SpectrumMap -Region 0, 1000, 0, 100, 0, 20 -CellSize 10 -WarningAction Ignore
    }

    It 'finds the two ends of a strip with a source in it, larger first' {
        # In free space 1 W at 100 MHz falls to -28.5 dBm at 200 m.
        $east, $west = $strip.Map | Find-WhiteSpace -ThresholdDbm -28.5 -Confidence 0.5

        $east.Rank, $east.MinX, $east.MaxX, $east.MaxY, $east.MaxZ | Should -Be 1, 600, 1000, 100, 20
        $east.VolumeM3, $east.AreaM2 | Should -Be 800000, 40000
        $west.Rank, $west.MinX, $west.MaxX | Should -Be 2, 0, 200
        [math]::Round($west.South, 5), [math]::Round($west.North, 5), [math]::Round($west.West, 5) | Should -Be 46.5, 46.5009, -100.5
    }

    It 'gives less room at a higher confidence' {
        $loose, $strict = 0.5, 0.99 | ForEach-Object { ($map | Find-WhiteSpace -28.5 -Confidence $_ | Measure-Object VolumeM3 -Sum).Sum }

        $strict | Should -BeGreaterThan 0
        $strict | Should -BeLessThan (0.95 * $loose)
    }

    It 'answers for each frequency from bare samples' {
        $rows = $samples + (New-Strip 200 | Get-RssSample -Count 300) | Find-WhiteSpace -ThresholdDbm -30 -WarningAction Ignore | Where-Object Rank -eq 1

        $rows.FrequencyMHz | Should -Be 100, 200
        $rows[1].VolumeM3 | Should -BeGreaterThan $rows[0].VolumeM3
    }

    It 'states no confidence for a map that has no uncertainty, and goes on to the next' {
        $rows = $strip.Map, $map | Find-WhiteSpace -ThresholdDbm -28.5 -ErrorVariable failed -ErrorAction SilentlyContinue

        $failed.FullyQualifiedErrorId | Should -BeLike 'NoUncertainty,*'
        $rows[0].MaxX | Should -Be 1000
    }

    It 'refuses a confidence in per cent' {
        { $map | Find-WhiteSpace -ThresholdDbm -30 -Confidence 95 } | Should -Throw -ErrorId 'InvalidConfidenceArgument,*'
    }
}
