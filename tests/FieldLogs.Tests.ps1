# The files in data/logs imitate what real loggers and regulators write, with invented names and places.
BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    Push-Location "$PSScriptRoot/data/logs"

    # Levels, heights and metres are compared to a hundredth, and degrees to a decimetre.
    function Format-Value([string] $Name, [object] $Value) {
        $Value -is [datetime] ? $Value.ToString('yyyy-MM-dd HH:mm:ss.FFF', [cultureinfo]::InvariantCulture) :
        $Value -is [double] ? "$([math]::Round($Value, ($Name -like '*itude' ? 6 : 2)))" : "$Value"
    }
}

AfterAll { Pop-Location }

BeforeDiscovery {
    [hashtable] $mast = @{ Position = 52, 13, 10 }
    [string] $ten = '2025-03-01 10:00:00'
    [hashtable[]] $logs = @(
        @{ File = 'lat-degrees-south/north.csv'; With = @{ FrequencyMHz = 868 }; Count = 2; Gives = @{ Latitude = 48.1, 48.101 } }
        @{ File = 'lat-degrees-south/south.csv'; With = @{ FrequencyMHz = 868 }; Count = 2; Gives = @{ Latitude = -33.1, -33.101 } }
        @{ File = 'lat-degrees-south/plain.csv'; With = @{ FrequencyMHz = 868; Unit = @{ Latitude = 'degrees' } }; Count = 1; Gives = @{ Latitude = 48.1 } }
        @{ File = 'lat-degrees-south/levels.csv'; With = @{ FrequencyMHz = 868; Track = 'lat-degrees-south/track.csv' }; Count = 1; Gives = @{ Latitude = 48.1005 } }
        @{ File = 'dab-tii/log.csv'; Count = 98; Gives = @{ Latitude = 9.92631; FrequencyMHz = 227.36; RssDbm = -88.13, -77.13; Transmitter = 'E01001-1-1', 'E01001-1-2' } }
        @{ File = 'path-loss-table/survey.csv'; With = @{ FrequencyMHz = 1000 }; Count = 60; Gives = @{ RssDbm = -79.2; Relative = $true } }
        @{ File = 'percent/with-sign.csv'; With = @{ FrequencyMHz = 2437 }; Count = 36; Gives = @{ RssDbm = -81 }; Warns = '*per cent*' }
        @{ File = 'percent/bare.csv'; With = @{ FrequencyMHz = 2437 }; Count = 36; Gives = @{ RssDbm = -81 }; Warns = '*taken for per cent*' }
        @{ File = 'percent/bare.csv'; With = @{ FrequencyMHz = 2437; Unit = @{ RssDbm = '%' } }; Count = 36; Gives = @{ RssDbm = -81 } }
        @{ File = 'percent/netsh.txt'; With = $mast; Count = 1; Gives = @{ RssDbm = -60; FrequencyMHz = 2437; Name = 'demo' }; Warns = '*per cent*' }

        @{ File = 'sweep-half-bin/rtl.csv'; With = $mast + @{ FrequencyMHz = 433.92 }; Count = 1; Gives = @{ RssDbm = -0.84 } }
        @{ File = 'sweep-crop/rtl.csv'; With = $mast + @{ FrequencyMHz = 433.92 }; Count = 1; Gives = @{ RssDbm = -0.53 } }
        @{ File = 'sweep-crop/rtl.csv'; With = $mast + @{ FrequencyMHz = 433.92; BandwidthMHz = 0.025 }; Count = 1; Gives = @{ RssDbm = -0.19 } }
        @{ File = 'sweep-crop-seam/rtl.csv'; With = $mast + @{ FrequencyMHz = 482; BandwidthMHz = 8 }; Count = 1; Gives = @{ RssDbm = -20.34 } }
        @{ File = 'sweep-bad-bins/sweep.csv'; With = $mast + @{ FrequencyMHz = 433.5; BandwidthMHz = 1 }; Count = 5; Gives = @{ RssDbm = -25.34 }; Warns = '*4 samples may read low*' }
        @{ File = 'sweep-variants/linear.csv'; With = $mast + @{ FrequencyMHz = 433.92, 434.5; BandwidthMHz = 0.25 }; Count = 2; Gives = @{ RssDbm = -19.31, -56.02 }; Warns = '*linear*' }
        @{ File = 'sweep-variants/epoch.csv'; With = $mast + @{ FrequencyMHz = 433.92; TimeZone = '+02:00' }; Count = 1; Gives = @{ Time = '2025-03-25 12:00:10' } }
        @{ File = 'sweep-time-lag/rtl.csv'; With = @{ FrequencyMHz = 433.5; Track = 'sweep-time-lag/track.csv'; TimeZone = 'UTC' }; Count = 6; Gives = @{ X = 50, 150, 250, 350, 450, 550 } }
        @{ File = 'rf-explorer/sweep.csv'; With = $mast + @{ FrequencyMHz = 433.2 }; Count = 2; Gives = @{ RssDbm = -60, -62; Time = "$ten.25", "$ten.75"; Relative = $false } }

        foreach ($name in 'log.kismet', 'log.gpsxml', 'packets.tsv') {
            @{ File = "kismet/$name"; With = @{ FrequencyMHz = 2437 }; Count = 72; Gives = @{ RssDbm = -82; Time = $ten; Transmitter = '02:00:00:00:00:01', '02:00:00:00:00:02' } }
        }
        @{ File = 'kismet/log.gpsxml'; Count = 72; Gives = @{ FrequencyMHz = '' }; Warns = '*give it with -FrequencyMHz*' }
        @{ File = 'kismet/packets.tsv'; With = @{ Unit = @{ FrequencyMHz = 'kHz' } }; Count = 72; Gives = @{ FrequencyMHz = 2437 } }
        @{ File = 'sigcap-cells-merged/log.csv'; Count = 128; Gives = @{ Transmitter = 11, 22; Z = 1.5; RssDbm = -109; FrequencyMHz = 1815 } }
        @{ File = 'cell-apps/cellmapper.csv'; Count = 128; Gives = @{ Transmitter = 1101, 2201; RssDbm = -109; FrequencyMHz = 1815 } }
        @{ File = 'cell-apps/network-survey.csv'; Count = 128; Gives = @{ Transmitter = 1101, 2201; RssDbm = -109; FrequencyMHz = 1815; Time = $ten } }
        @{ File = 'cell-apps/network-survey.csv'; With = @{ Column = @{ FrequencyMHz = 'earfcn'; Transmitter = 'pci' } }; Count = 128; Gives = @{ Transmitter = 11; FrequencyMHz = 1815 } }
        @{ File = 'ttn-gateways/uplinks.json'; Count = 25; Gives = @{ Transmitter = 'gw1'; Latitude = 9.99268; RssDbm = -103; FrequencyMHz = 868.1; Time = $ten } }
        @{ File = 'meshtastic/snr-only.csv'; With = @{ FrequencyMHz = 868 }; Count = 36; Gives = @{ RssDbm = -6.71; Relative = $true; Name = 'base' }; Warns = '*SNR tops out*near 10*' }
        @{ File = 'meshtastic/with-rssi.csv'; With = @{ FrequencyMHz = 868 }; Count = 36; Gives = @{ RssDbm = -122; Latitude = 9.992634 }; Warns = '*got no time*' }
        @{ File = 'lora-hopping/log.csv'; With = @{ FrequencyMHz = 868.1 }; Count = 10; Gives = @{ Transmitter = 'gw1' }; Warns = '*kept 10 of 64 rows*' }
        @{ File = 'wide-table/survey.csv'; With = @{ FrequencyMHz = 2437 }; Count = 498; Gives = @{ Transmitter = 'MAC1'; Floor = 1 }; Warns = '*one transmitter each*' }

        @{ File = 'airodump-minus-one/dump-01.log.csv'; With = @{ FrequencyMHz = 2437; TimeZone = '+02:00' }; Count = 64; Gives = @{ Time = $ten }; Warns = '*Skipped 8 of 72*' }
        @{ File = 'wigle-dash-time/log.csv'; Count = 4; Gives = @{ Time = '', '', '', '' }; Warns = '*4 samples got no time*' }
        @{ File = 'wigle-server-channel/log.csv'; With = @{ FrequencyMHz = 2437 }; Count = 36; Gives = @{ FrequencyMHz = 2437 } }
        @{ File = 'channels/cells.csv'; Count = 8; Gives = @{ FrequencyMHz = 1960, 1937.5, 871.5, 2152.5, 1472, 748, 463.5, 731.4 } }
        @{ File = 'channels/wifi6e.csv'; Count = 8; Gives = @{ FrequencyMHz = 6055, 6135, 6295, 6455, 6615, 6875, 6935, 7015 } }

        @{ File = 'wigle-altitude/london.csv'; With = @{ TimeZone = 'Europe/Berlin' }; Count = 3; Gives = @{ Z = 1.5; Time = '2025-03-25 12:00:00' } }
        @{ File = 'wigle-altitude/london.csv'; With = @{ GroundElevation = 10 }; Count = 3; Gives = @{ Z = 1.5 }; Warns = '*street level*' }
        @{ File = 'wigle-altitude/london.csv'; With = @{ GroundElevation = 10; GeoidHeightM = 46 }; Count = 3; Gives = @{ Z = 1.5 } }
        @{ File = 'wigle-hill/log.csv'; Count = 50; Gives = @{ Z = 1.5, 1.5, 1.5 } }
        @{ File = 'geojson-z/p.geojson'; With = @{ FrequencyMHz = 100 }; Count = 3; Gives = @{ Z = 0, 1, 2 }; Warns = '*above the ellipsoid*' }

        @{ File = 'track-10hz-whole-seconds/levels.csv'; With = @{ FrequencyMHz = 868; Track = 'track-10hz-whole-seconds/flight.csv'; Origin = 10, 20 }; Count = 2; Gives = @{ Y = 30, 37.5 } }
        @{ File = 'nmea-talker/log.csv'; With = @{ FrequencyMHz = 100; Track = 'nmea-talker/BD.nmea'; GroundElevation = 38 }; Count = 1; Gives = @{ Latitude = 52.000083; Z = 2 } }
        @{ File = 'kml-track/levels.csv'; With = @{ FrequencyMHz = 868; Track = 'kml-track/track.kml' }; Count = 1; Gives = @{ Latitude = 10.0005; Longitude = 20 } }

        foreach ($name in 'bg-BG', 'el-GR', 'fr-CA') { @{ File = "culture/$name.csv"; Count = 3; Gives = @{ Time = '2025-03-25 14:05:00' } } }
        foreach ($name in 'ansi', 'oem') { @{ File = 'encoding/a.csv'; With = @{ FrequencyMHz = 100; Encoding = $name }; Count = 1; Gives = @{ RssDbm = -50.5 } } }
        @{ File = 'xlsx/strict.xlsx'; With = @{ FrequencyMHz = 100 }; Count = 2; Gives = @{ RssDbm = -52.5, -53.5; Time = '2025-03-25 12:00:02' } }
    )
}

Describe 'A log from the field' {
    It 'is read rightly: <File> <With.Keys>' -ForEach $logs {
        [hashtable] $parameters = $_.With ?? @{}
        $samples = @(Import-RssSample $File @parameters -WarningVariable warnings -ErrorAction Stop)

        $samples | Should -HaveCount $Count
        foreach ($name in $Gives.Keys) {
            [string[]] $wanted = $Gives[$name] | ForEach-Object { "$_" }
            $samples[0..($wanted.Count - 1)].ForEach({ Format-Value $name $_.$name }) | Should -Be $wanted -Because "of $name"
        }
        if ($_.Warns) { @($warnings -like $_.Warns) | Should -HaveCount 1 } else { $warnings | Should -BeNullOrEmpty }
    }

    It 'reads back the same once its samples are saved: <_>' -ForEach 'kismet/log.kismet', 'cell-apps/network-survey.csv', 'ttn-gateways/uplinks.json', 'dab-tii/log.csv' {
        $samples = Import-RssSample $_
        $samples | Export-Csv "$TestDrive/saved.csv"
        [string[]] $names = 'Latitude', 'Z', 'RssDbm', 'FrequencyMHz', 'Transmitter'
        Import-RssSample "$TestDrive/saved.csv" -DateOrder MonthFirst | Select-Object $names | ConvertTo-Csv |
            Should -Be ($samples | Select-Object $names | ConvertTo-Csv)
    }

    It 'has its source where the path loss is least' {
        $source = Import-RssSample path-loss-table/survey.csv -FrequencyMHz 1000 | Find-RadiationSource
        [double]::Hypot($source.X - 250, $source.Y - 250) | Should -BeLessThan 15
    }
}

Describe 'A regulator''s list' {
    It 'pairs with its source: <List>' -ForEach @(
        @{ List = 'fcc-dms-columns/uls.csv'; Latitude = 10.002722; Longitude = 20.001833; PowerDbm = '' }
        @{ List = 'licence-lists/ised.csv'; Latitude = 10.002712; Longitude = 20.001824; PowerDbm = '' }
        @{ List = 'licence-lists/ofcom.csv'; Latitude = 10.002712; Longitude = 20.001824; PowerDbm = 42.15 }
    ) {
        $pair = @(Import-RssSample fcc-dms-columns/survey.csv | Compare-RadiationSource -Reference $List -WarningVariable warnings)

        $pair.Status | Should -BeIn Unchanged, PowerChanged
        'ReferenceLatitude', 'ReferenceLongitude', 'ReferencePowerDbm' | ForEach-Object { Format-Value $_ $pair[0].$_ } |
            Should -Be "$Latitude", "$Longitude", "$PowerDbm"
        @($warnings -like '*by position only*') | Should -HaveCount ($PowerDbm ? 0 : 1)
    }
}

Describe 'Published buildings' {
    It 'change nothing by an underground car park' {
        $survey = Import-RssSample "$PSScriptRoot/../examples/data/campus.csv" | Select-Object -First 300
        ($survey | Find-RadiationSource -Building buildings-osm/campus-plus-underground.geojson).PowerDbm |
            Should -Be ($survey | Find-RadiationSource -Building "$PSScriptRoot/../examples/data/campus-buildings.geojson").PowerDbm
    }

    It 'get -BuildingHeight where they state none' {
        [hashtable] $scene = @{ Source = @{ X = -20; Y = 15; Z = 5; PowerDbm = 30 }; FrequencyMHz = 900; Origin = 10, 20; Region = 40, 60, 5, 25, 0, 10 }
        $low, $high = 2, 40 | ForEach-Object {
            $scenario = New-SpectrumScenario @scene -Building buildings-no-height/none.geojson -BuildingHeight $_ -WarningAction Stop
            Get-RssSample $scenario -Location @{ X = 50; Y = 15; Z = 5 }
        }
        $low.RssDbm - $high.RssDbm | Should -BeGreaterThan 10
    }
}
