BeforeAll {
    function New-Log([string] $Name, [string[]] $Line) {
        [string] $path = Join-Path $TestDrive $Name
        Set-Content -LiteralPath $path -Value $Line
        $path
    }

    function Get-Row([object[]] $Sample) {
        $Sample | ForEach-Object { [string]::Format([cultureinfo]::InvariantCulture, '{0:F4} {1:F4} {2} {3:F6} {4} {5:o} {6} {7} {8} {9} {10}',
                @($_.X, $_.Y, $_.Altitude, $_.RssDbm, $_.FrequencyMHz, $_.Time, $_.Receiver, $_.Calibrated, $_.Relative, "$($_.Origin)", $_.note)) }
    }

    $flight = New-Log 'flight [1].csv' @(
        'time,lat,lon,alt,rss_db,receiver,note'
        '2024-03-25T10:00:00Z,52.5,13.4,1.5,-50.25,north,first'
        '2024-03-25T10:00:01Z,52.501,13.402,30,-60.75,south,"a, b"')
}

Describe Import-RssSample {
    It 'gives typed samples that keep the other columns' {
        $sample = (Import-RssSample $flight -FrequencyMHz 868 -GainDb 3)[1]
        $sample.GetType().FullName | Should -Be Spectrum3D.RssSample
        $sample.Latitude, $sample.Longitude, $sample.Altitude, $sample.Z, $sample.RssDbm, $sample.FrequencyMHz | Should -Be 52.501, 13.402, 30, 30, -63.75, 868
        [math]::Round($sample.X, 1), [math]::Round($sample.Y, 1) | Should -Be 135.8, 111.3
        $sample.Time.ToString('o') | Should -Be '2024-03-25T10:00:01.0000000Z'
        $sample.Receiver, $sample.note, $sample.Calibrated, $sample.Relative, "$($sample.Origin)" | Should -Be 'south', 'a, b', $false, $true, '52.5,13.4'
    }

    It 'reads back what <Culture> saves of its samples' -ForEach @{ Culture = 'en-US' }, @{ Culture = 'de-DE' } {
        $samples = @(Import-RssSample $flight -FrequencyMHz 868 -Origin 52.4, 13.3)
        $flat = @(Import-RssSample (New-Log flat.csv 'x,y,rssi', '1.125,2,-50', '3,4,-60.5') -FrequencyMHz 868)
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $Culture
            foreach ($survey in $samples, $flat) {
                $survey | Export-Csv "$TestDrive/comma.csv"
                $survey | Export-Csv "$TestDrive/own.csv" -UseCulture -Encoding unicode -IncludeTypeInformation
                $survey | ConvertTo-Json | Set-Content "$TestDrive/saved.json"
                foreach ($name in 'comma.csv', 'own.csv', 'saved.json') {
                    Get-Row (Import-RssSample "$TestDrive/$name" -WarningAction Stop) | Should -Be (Get-Row $survey)
                }
            }
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }

    It 'takes wildcards and piped files into one frame, and fails a bad file alone' {
        New-Item "$TestDrive/many" -ItemType Directory | Out-Null
        New-Log many/a.csv 'lat,lon,rss', '0,10,-50' | Out-Null
        New-Log many/b.csv 'lat,lon,speed', '0,10,3' | Out-Null
        New-Log many/c.csv 'rss;lon;lat', '-60;10,001;0' | Out-Null
        $samples = Import-RssSample "$TestDrive/many/*.csv" -FrequencyMHz 100 -ErrorVariable failures -ErrorAction SilentlyContinue
        $samples.ForEach({ [math]::Round($_.X, 2) }) | Should -Be 0, 111.32
        $failures.FullyQualifiedErrorId | Should -BeLike 'MissingColumn,*'
        "$failures" | Should -BeLike "*b.csv*'speed'*-Column*"
        (Get-ChildItem "$TestDrive/many" | Import-RssSample -FrequencyMHz 100 -ErrorAction SilentlyContinue).RssDbm | Should -Be -50, -60
    }

    It 'takes columns and units from hashtables' {
        $log = New-Log pegel.csv 'Ost;Nord;Kanal 3', '1;2;37'
        [math]::Round((Import-RssSample $log -FrequencyMHz 100 -Column @{ X = 'Ost'; Y = 'Nord'; RssDbm = 'Kanal 3' } -Unit @{ RssDbm = 'dBuV' }).RssDbm) | Should -Be -70
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a key that is no property'; With = @{ Column = @{ Colour = 'a' } }; Id = 'InvalidArgument' }
        @{ Why = 'an unknown unit'; With = @{ Unit = @{ RssDbm = 'bars' } }; Id = 'UnknownUnit' }
        @{ Why = 'an unknown zone'; With = @{ TimeZone = 'Atlantis' }; Id = 'UnknownTimeZone' }
        @{ Why = 'a longitude for a latitude'; With = @{ Origin = 120, 10 }; Id = 'InvalidArgument' }
        @{ Why = 'a grid that is not UTM'; With = @{ Epsg = 3857 }; Id = 'UnknownEpsg' }
        @{ Why = 'a track with a fixed position'; With = @{ Track = 'a.gpx'; Position = 1, 2 }; Id = 'InvalidArgument' }
    ) {
        { Import-RssSample $flight -FrequencyMHz 868 @With } | Should -Throw -ErrorId "$Id,*"
    }

    It 'writes samples as it reads' {
        $log = New-Log long.csv (@('x,y,rss') + @('1,2,-50') * 1000 + '1,2,"never closed', '3,4,-60')
        (Import-RssSample $log -FrequencyMHz 100 -ErrorAction Stop | Select-Object -First 1).RssDbm | Should -Be -50
    }

    It 'brings files with different origins, and deserialised samples, into one survey' {
        $near = Import-RssSample (New-Log west.csv 'lat,lon,rss', '0,10,-50', '0.001,10,-50', '0,10.0005,-50') -FrequencyMHz 100
        $far = Import-RssSample (New-Log east.csv 'lat,lon,rss', '0,10.01,-70', '0.001,10.01,-70', '0,10.0095,-70') -FrequencyMHz 100
        $far = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($far, 2))
        $map = $near + $far | New-SpectrumMap -Method Idw -CellSize 10 -WarningAction SilentlyContinue
        "$($map.Origin)" | Should -Be '0,10'
        $values = @{ X = 20; Y = 20 }, @{ X = 1090; Y = 20 } | Get-SpectrumValue -Map $map
        $values.RssDbm.ForEach({ [math]::Round($_) }) | Should -Be -50, -70
        $metres = Import-RssSample (New-Log metres.csv 'x,y,rss', '1,2,-50') -FrequencyMHz 100
        { $near + $metres | New-SpectrumMap -Method Idw } | Should -Throw -ErrorId 'MixedFrames,*'
    }

    It 'turns a sweep log and a track into a map that has the transmitter' {
        $random, $start = [random]::new(4), [datetime]::new(2024, 7, 1, 10, 0, 0)
        $points, $sweeps = @(), @()
        foreach ($i in 0..239) {
            # Twelve lanes, 40 m apart, past a transmitter at 250, 190.
            [int] $lane = [math]::Floor($i / 20)
            [double] $x = 20 * $(if ($lane % 2) { 19 - $i % 20 } else { $i % 20 })
            [double] $y = 40 * $lane
            [double] $level = 10 - 14 * [math]::Log10(($x - 250) * ($x - 250) + ($y - 190) * ($y - 190) + 100) + $random.NextDouble()
            $points += "<trkpt lat='$($y / 110574)' lon='$(10 + $x / 111319)'><time>$($start.AddSeconds(2 * $i).ToString('s'))Z</time></trkpt>"
            $sweeps += "$($start.AddHours(2).AddSeconds(2 * $i + 1).ToString('s').Replace('T', ', ')), 433000000, 435000000, 500000.00, 8, -95.00, -95.00, $level, -95.00, -95.00"
        }
        $track = New-Log drive.gpx "<gpx><trk><trkseg>$points</trkseg></trk></gpx>"
        $map = Import-RssSample (New-Log sweep.csv $sweeps) -FrequencyMHz 433.92 -BandwidthMHz 0.5 -Track $track -TimeZone Europe/Berlin -Origin 0, 10 -WarningAction SilentlyContinue |
            New-SpectrumMap -CellSize 20 -WarningAction SilentlyContinue
        $map.Sources.Count | Should -Be 1
        [math]::Abs($map.Sources[0].X - 250) + [math]::Abs($map.Sources[0].Y - 190) | Should -BeLessThan 10
        $map.Sources[0].Calibrated | Should -BeFalse
    }

    It 'maps a WiGLE log by transmitter' {
        $rows = foreach ($i in 0..19) {
            "02:00:00:00:00:0$($i % 2),net,[ESS],2024-03-25 12:00:00,6,$(-40 - 30 * ($i % 2)),$(52.5 + ($i % 5) / 5000),$(13.4 + $i / 20000),40,5,WIFI"
        }
        $log = New-Log wigle.csv (@('WigleWifi-1.4,appRelease=1', 'MAC,SSID,AuthMode,FirstSeen,Channel,RSSI,CurrentLatitude,CurrentLongitude,AltitudeMeters,AccuracyMeters,Type') + $rows)
        $maps = Import-RssSample $log | New-SpectrumMap -Method Idw -CellSize 20 -WarningAction SilentlyContinue
        $maps.Transmitter | Should -Be '02:00:00:00:00:00', '02:00:00:00:00:01'
        $maps.ForEach({ [math]::Round((Get-SpectrumValue -Map $_)[0].RssDbm) }) | Should -Be -40, -70
    }
}
