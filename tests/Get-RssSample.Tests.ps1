Describe 'Get-RssSample' {
    BeforeAll {
        $open = New-SpectrumScenario -Source @{ X = 0; Y = 0; Z = 10; PowerDbm = 30 } -NoGroundReflection -Region 0, 200, 0, 200, 0, 100 -CellSize 20 -Origin 10, 20
    }

    It 'draws a share of the cells, each once' {
        $samples = $open | Get-RssSample -Rate 0.2
        $samples | Sort-Object X, Y, Z -Unique | Should -HaveCount 100
        $samples[0].FrequencyMHz | Should -Be 100
        $samples[0].Time | Should -BeNullOrEmpty
        [math]::Round($samples[0].Latitude) | Should -Be 10
    }

    It 'draws more readings than there are cells' {
        @(Get-RssSample $open -Count 700).Count | Should -Be 700
    }

    It 'repeats with the seed, at any thread count' {
        $first = (Get-RssSample $open -Seed 3 -ThrottleLimit 1).RssDbm -join ' '
        (Get-RssSample $open -Seed 3 -ThrottleLimit 4).RssDbm -join ' ' | Should -Be $first
        (Get-RssSample $open -Seed 4).RssDbm -join ' ' | Should -Not -Be $first
    }

    It 'follows a route in order and in time' {
        $samples = Get-RssSample $open -Location @{ X = 100; Y = 0; Z = 10 }, @{ X = 0; Y = 10; Z = 10 } -NoiseDb 0 -Duration '20s'
        $samples.RssDbm.ForEach({ [math]::Round($_, 3) }) | Should -Be -22.4, -2.4
        $samples.ForEach({ ($_.Time - $open.StartTime).TotalSeconds }) | Should -Be 5, 15
    }

    It 'refuses a rate given in per cent' {
        { Get-RssSample $open -Rate 20 } | Should -Throw '*0.2 is 20%*'
    }

    It 'points someone with a file to Import-RssSample' {
        { Get-RssSample flight.csv -ErrorAction Stop } | Should -Throw '*use Import-RssSample*'
    }
}
