Describe 'The advice in a message' {
    It 'works when it is pasted: <Text>' -ForEach @(
        @{ Text = 'x,y,rssi,rsrp|1,2,-50,-80'; Property = 'RssDbm'; Value = -50 }
        @{ Text = 'x,y,rss,rss|1,2,-50,-80'; Property = 'RssDbm'; Value = -50 }
        @{ Text = "x,y,rss_dbm (O'Hare),rss_dbm (b)|1,2,-50,-80"; Property = 'RssDbm'; Value = -50 }
        @{ Text = 'x,y,rss_dbm (as the analyser on the roof of the van showed it),level|1,2,-50,-80'; Property = 'RssDbm'; Value = -50 }
        @{ Text = 'x,y,rss_raw|1,2,-50'; Property = 'RssDbm'; Value = -50 }
        @{ Text = 'x,y,rss (dBm/Hz)|1,2,-150'; Property = 'Relative'; Value = $true }
        @{ Text = 'x,y,level|1,2,66.9897'; Property = 'RssDbm'; Value = -40 }
        @{ Text = 'x,y,rssi|1,2,67'; Property = 'RssDbm'; Value = -67 }
        @{ Text = 'x,y,signal|1,2,38'; Property = 'RssDbm'; Value = 38 }
        @{ Text = 'lat (grad),lon,rss|48.1,11.5,-50'; Property = 'Latitude'; Value = 48.1 }
        @{ Text = 'x,y,alt_baro,rss|1,2,7,-50'; Property = 'Z'; Value = 7 }
        @{ Text = 'x,y,ssid,rss|1,2,a,-50|1,2,b,-60'; Property = 'Transmitter'; Value = 'a' }
        @{ Text = 'x,y,rss,freq|1,2,-50,433920'; With = @{}; Property = 'FrequencyMHz'; Value = 433.92 }
        @{ Text = 'x,y,rss,freq|1,2,-50,27.1'; With = @{}; Property = 'FrequencyMHz'; Value = 27.1 }
        @{ Text = 'x,y,rss,freq_tuned|1,2,-50,100'; Property = 'FrequencyMHz'; Value = 100 }
        @{ Text = 'x,y,rss,arfcn|1,2,-50,1300'; With = @{ Column = @{ FrequencyMHz = 'arfcn' } }; Property = 'FrequencyMHz'; Value = 1815 }
        @{ Text = 'x,y,rss,channel|1,2,-50,36'; With = @{ Column = @{ FrequencyMHz = 'channel' } }; Property = 'FrequencyMHz'; Value = 5180 }
        @{ Text = 'X,Y,rss|13.401,52.501,-50|13.402,52.503,-50'; Property = 'Latitude'; Value = 52.501 }
        @{ Text = 'x,y,alt,rss|1,2,30,-50'; Property = 'Z'; Value = 30 }
        @{ Text = 'x,y,rss,time|1,2,-50,03/04/2024 10:00'; Property = 'Time'; Value = [datetime]::new(2024, 4, 3, 10, 0, 0) }
    ) {
        [hashtable] $given = $_.With ?? @{ FrequencyMHz = 100 }
        Set-Content "$TestDrive/log.csv" $Text.Split('|')
        [string] $message = Import-RssSample "$TestDrive/log.csv" @given 2>&1 3>&1 | Where-Object { $_ -isnot [Spectrum3D.RssSample] }
        [string] $advice = [regex]::Match($message, '-(Column|Unit) @\{.*?\}|-Epsg \d+|-(AltitudeReference|DateOrder) \w+').Value
        $advice | Should -Not -BeNullOrEmpty -Because $message

        $sample = @(& ([scriptblock]::Create("Import-RssSample `$args[0] @given $advice -WarningAction Stop -ErrorAction Stop")) "$TestDrive/log.csv")[0]

        $sample.$Property -is [double] ? [math]::Round($sample.$Property, 4) : $sample.$Property | Should -Be $Value
    }

    It 'leads from a table with no header to its readings' {
        Set-Content "$TestDrive/bare.csv" '48.1,11.5,-50', '48.2,11.6,-60'
        [hashtable] $given = @{ Path = "$TestDrive/bare.csv"; FrequencyMHz = 100; ErrorAction = 'Stop' }

        { Import-RssSample @given } | Should -Throw '*no header*1 to 3*-Column @{ RssDbm = number }*'
        { Import-RssSample @given -Column @{ RssDbm = 3 } } | Should -Throw '*-Column @{ Latitude = number; Longitude = number }*'
        $samples = Import-RssSample @given -Column @{ RssDbm = 3; Latitude = 1; Longitude = 2 }

        $samples.RssDbm | Should -Be -50, -60
        [math]::Round($samples[0].Latitude, 4) | Should -Be 48.1
    }

    It 'labels the samples that a log gives no frequency' {
        $samples = Import-RssSample "$PSScriptRoot/data/logs/wigle-server-channel/log.csv" -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*pipe them through ConvertTo-RssSample -FrequencyMHz*'
        $labelled = $samples | Where-Object -Not FrequencyMHz | ConvertTo-RssSample -FrequencyMHz 2437
        $labelled.Where({ $_.FrequencyMHz -eq 2437 -and $_.Transmitter }) | Should -HaveCount 36
    }
}
