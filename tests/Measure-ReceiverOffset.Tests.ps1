BeforeAll {
    # A 20 dBm transmitter at 100 MHz, whose first metre costs 12.45 dB, with an exponent of 3.
    $gains = @{ a = 10; b = -5; c = 0 }
    $random = [random]::new(2)
    $rows = foreach ($name in 'a', 'b', 'c') {
        foreach ($i in 1..40) {
            [double] $distance = 20 * [math]::Pow(1.08, $i)
            [pscustomobject]@{ receiver = $name; x = $distance + $i; y = 7; source_x = $i; source_y = 7; rss_db = 20 - 12.45 - 30 * [math]::Log10($distance) + $gains[$name] + $random.NextDouble() - 0.5 }
        }
    }
    $walk = $rows | ConvertTo-RssSample -FrequencyMHz 100
    $night = 'a', 'b', 'z' | ForEach-Object { @{ receiver = $_; x = 0; y = 0; rss_db = -50 } }
}

Describe Measure-ReceiverOffset {
    It 'finds absolute gains from a known power, and relative ones without' {
        $absolute = $walk | Measure-ReceiverOffset -PowerDbm 20
        $absolute.Receiver | Should -Be a, b, c
        $absolute.GainDb.ForEach({ [int]$_ }) | Should -Be 10, -5, 0
        $absolute.Relative | Should -Not -Contain $true
        $relative = $walk | Measure-ReceiverOffset
        [int]($relative[0].GainDb - $relative[1].GainDb) | Should -Be 15
        $relative.Relative | Should -Not -Contain $false
    }

    It 'takes a transmitter that stood still from -Source' {
        $still = $rows | Select-Object receiver, @{ Name = 'x'; Expression = { $_.x - $_.source_x } }, y, rss_db | ConvertTo-RssSample -FrequencyMHz 100
        ($still | Measure-ReceiverOffset -Source @{ X = 0; Y = 7; eirp_w = 0.1 }).GainDb.ForEach({ [int]$_ }) | Should -Be 10, -5, 0
        { $still | Measure-ReceiverOffset } | Should -Throw '*source_lat*-Source*'
        { $still | Measure-ReceiverOffset -Source @{ X = 0; Y = 7 }, @{ X = 9; Y = 7 } } | Should -Throw -ErrorId 'AmbiguousSource,*'
    }

    It 'reads the transmitter''s x and y in the file''s UTM zone' {
        $projected = $rows | ForEach-Object { @{ receiver = $_.receiver; rss_db = $_.rss_db; x = $_.x + 5e5; y = 5e6; source_x = $_.source_x + 5e5; source_y = 5e6 } }
        ($projected | ConvertTo-RssSample -FrequencyMHz 100 -Epsg 32633 | Measure-ReceiverOffset -PowerDbm 20).GainDb.ForEach({ [int]$_ }) | Should -Be 10, -5, 0
    }

    It 'calibrates alike from the objects, their CSV and its rows, and keeps an unknown receiver' {
        $offsets = $walk | Measure-ReceiverOffset -PowerDbm 20
        $offsets | Export-Csv "$TestDrive/receivers.csv"
        foreach ($calibration in $offsets, "$TestDrive/receivers.csv", (Import-Csv "$TestDrive/receivers.csv")) {
            $samples = $night | ConvertTo-RssSample -FrequencyMHz 100 -Calibration $calibration -WarningVariable said -WarningAction SilentlyContinue
            $samples.RssDbm | Should -Be (-50 - $offsets[0].GainDb), (-50 - $offsets[1].GainDb), -50
            $samples.Calibrated | Should -Be $true, $true, $false
            $samples.Relative | Should -Be $false, $false, $true
            $said | Should -HaveCount 1
            "$said" | Should -BeLike "*'z'*"
        }
    }

    It 'leaves levels relative after relative gains' {
        $sample = $night[0] | ConvertTo-RssSample -FrequencyMHz 100 -Calibration ($walk | Measure-ReceiverOffset)
        $sample.Calibrated, $sample.Relative | Should -Be $true, $true
    }

    It 'opens a calibration of the first format, whose floor and shadows travel with the sample' {
        $samples = @{ receiver = 'mast'; x = 0; y = 0; rss_db = -50; mhz = 110 }, @{ receiver = 'mast'; x = 0; y = 0; rss_db = -50; mhz = 868 } |
            ConvertTo-RssSample -Calibration "$PSScriptRoot/data/calibration-1.csv"
        $samples.RssDbm | Should -Be -62.5, -52.5
        $samples[0] | ConvertTo-Json | Should -Not -BeLike '*100.75*'
        [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($samples[0])).Spectrum3DState.Calibration | Should -Be '-100.75;1.5;4.25;2.75;20;xy 0 0 120 50 -20 3.5 -80 10 -2.25'
    }

    It 'refuses a calibration with no gains or a damaged shadow map' {
        { $night | ConvertTo-RssSample -FrequencyMHz 100 -Calibration @{ Receiver = 'a'; GainDb = 3; ShadowMap = 'xy 0 0 120 50' } } | Should -Throw '*ShadowMap*'
        { $night | ConvertTo-RssSample -FrequencyMHz 100 -Calibration @{ Receiver = 'a'; Offset = 3 } } | Should -Throw -ErrorId 'InvalidCalibration,*'
    }
}
