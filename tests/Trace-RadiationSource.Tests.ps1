Describe 'Trace-RadiationSource' {
    BeforeAll {
        function New-Feed([object[]] $Source, [int] $Windows, [double] $FrequencyMHz = 100) {
            New-SpectrumScenario -Source $Source -FrequencyMHz $FrequencyMHz -Region 0, 500, 0, 500, 0, 40 -NoGroundReflection |
                Get-RssSample -Count (200 * $Windows) -Duration "$(10 * $Windows)s"
        }
        [hashtable] $van = @{ X = 100; Y = 250; Z = 2; PowerDbm = 30; SpeedMps = 3; HeadingDeg = 90 }
        [object[]] $feed = New-Feed $van 3
    }

    It 'keeps the ids of two sources that pass each other, and gives their speed and heading' {
        $rows = New-Feed @(
            @{ X = 70; Y = 220; Z = 2; PowerDbm = 30; SpeedMps = 4; HeadingDeg = 90 }
            @{ X = 430; Y = 280; Z = 2; PowerDbm = 30; SpeedMps = 4; HeadingDeg = 270 }) 9 | Trace-RadiationSource -TimeWindow '10s' -WarningAction Ignore

        foreach ($first in $rows[0, 1]) {
            $last = $rows | Where-Object TrackId -eq $first.TrackId | Select-Object -Last 1
            $last.WindowStart | Should -Be $rows[-1].WindowStart
            [math]::Abs($last.SpeedMps - 4) | Should -BeLessThan 1
            [math]::Abs($last.HeadingDeg - ($first.X -lt 250 ? 90 : 270)) | Should -BeLessThan 15
        }
    }

    It 'tells of sources that appear and vanish' {
        $rows = New-Feed @(@{ X = 100; Y = 100; Z = 2; PowerDbm = 30; EndS = 20 }, @{ X = 400; Y = 400; Z = 2; PowerDbm = 30; StartS = 20 }) 4 |
            Trace-RadiationSource -TimeWindow '10s' -MaximumGap 1 -IncludeVanished -WarningAction Ignore

        $rows | ForEach-Object { "$($_.WindowStart.Second) $($_.TrackId) $($_.Status)" } |
            Should -Be '0 1 Appeared', '10 1 Tracked', '20 2 Appeared', '30 1 Vanished', '30 2 Tracked'
    }

    It 'writes each window as soon as it closes' -ForEach @(@{ Delay = @{}; Expected = 201, 401, 600 }, @{ Delay = @{ MaximumDelay = '5s' }; Expected = 301, 501, 600 }) {
        [int] $fed = 0
        $feed | ForEach-Object { $fed++; $_ } | Trace-RadiationSource -TimeWindow '10s' @Delay | ForEach-Object { $fed } | Select-Object -Unique | Should -Be $Expected
    }

    It 'does so for lines of JSON too' {
        [int] $fed = 0
        $feed | Select-Object Time, X, Y, Z, RssDbm, FrequencyMHz | ForEach-Object { $fed++; ConvertTo-Json $_ } | ForEach-Object { ConvertFrom-Json $_ } |
            ConvertTo-RssSample | Trace-RadiationSource -TimeWindow '10s' | ForEach-Object { $fed } | Select-Object -Unique | Should -Be 201, 401, 600
    }

    It 'gives the same tracks from a feed, from -Sample in any order, and from sources that were saved' {
        function Get-Summary { $input | ForEach-Object { '{0} {1:F0} {2:F1}' -f $_.TrackId, $_.X, $_.SpeedMps } }
        $expected = $feed | Trace-RadiationSource -TimeWindow '10s' | Get-Summary

        $expected.Count | Should -Be 3
        Trace-RadiationSource -Sample ($feed[400..599] + $feed[0..399]) -TimeWindow '10s' | Get-Summary | Should -Be $expected
        $feed | Find-RadiationSource -TimeWindow '10s' | Export-Clixml "$TestDrive/sources.xml"
        Import-Clixml "$TestDrive/sources.xml" | Trace-RadiationSource | Get-Summary | Should -Be $expected
    }

    It 'follows each frequency by itself, even when one file comes after the other' {
        $rows = $feed + (New-Feed $van 3 200) | Trace-RadiationSource -TimeWindow '10s' -ErrorAction Stop

        $rows | ForEach-Object { "$($_.FrequencyMHz) $($_.TrackId)" } | Sort-Object -Unique | Should -Be '100 1', '200 2'
        $rows.Count | Should -Be 6
    }

    It 'reports samples that come too late, and counts them' {
        $rows = $feed + $feed[0..9] | Trace-RadiationSource -TimeWindow '10s' -ErrorVariable failed -WarningVariable warned 2>$null 3>$null

        $rows.Count | Should -Be 3
        $failed.FullyQualifiedErrorId | Should -BeLike 'LateSamples,*'
        "$warned" | Should -BeLike '*10 samples came after*'
    }

    It 'asks for -TimeWindow' {
        { $feed | Trace-RadiationSource } | Should -Throw -ErrorId 'TimeWindowParameterNeeded,*'
    }
}
