BeforeAll {
    # Each scan of a 7 by 7 grid round an access point at 20, 30, as the block writes it from the place, the level and the scan's number.
    function New-Survey([string] $Header, [scriptblock] $Row) {
        [string] $path = Join-Path $TestDrive "$(New-Guid).csv"
        $lines = foreach ($scan in 0..48) {
            [int] $x, [int] $y = (25 * ($scan % 7) - 70), (25 * [math]::Floor($scan / 7) - 70)
            & $Row $x $y ([int](-30 - 12.5 * [math]::Log10(($x - 20) * ($x - 20) + ($y - 30) * ($y - 30)))) $scan
        }
        Set-Content $path (@($Header) + $lines)
        $path
    }
}

Describe 'A log that names its transmitters' {
    It 'has one survey for a transmitter that changes channel, and another for its name in another band' {
        $log = New-Survey 'x,y,rssi,bssid,freq' { param([int] $x, [int] $y, [int] $dbm, [int] $scan) "$x,$y,$dbm,a,$($scan -lt 20 ? 2412 : 2462)"; "$x,$y,$dbm,a,5180" }
        (Import-RssSample $log | Find-RadiationSource).FrequencyMHz | Should -Be 2462, 5180
    }

    It 'leaves out poor fixes with one warning, also after CLIXML' {
        $log = New-Survey 'x,y,rssi,bssid,accuracy' {
            param([int] $x, [int] $y, [int] $dbm, [int] $scan)
            foreach ($id in 'a', 'b') { "$x,$y,$dbm,$id,4"; if ($scan -lt 6) { "$($x + 470),$y,-50,$id,900" } }
        }
        Import-RssSample $log -FrequencyMHz 2437 | Export-Clixml "$TestDrive/saved.xml"
        $found = Import-Clixml "$TestDrive/saved.xml" | Find-RadiationSource -WarningVariable warnings -WarningAction SilentlyContinue
        @($warnings -like 'Left out 12 samples whose fix states an accuracy worse than 50 m*').Count | Should -Be 1
        $found.Transmitter | Should -Be 'a', 'b'
        $found | ForEach-Object { [double]::Hypot($_.X - 20, $_.Y - 30) | Should -BeLessThan 10 }
    }

    It 'shows the name, site, floor and accuracy, and hides no column' {
        $sample = [pscustomobject]@{ x = 0; y = 0; z = 5; rssi = -50; tx = 'a'; SSID = 'net'; eNB = '77'; storey = '2F'; hacc_ft = 10 } | ConvertTo-RssSample -FrequencyMHz 800
        $sample.Name, $sample.Site, $sample.Floor, $sample.AccuracyM, $sample.SSID, $sample.storey | Should -Be 'net', '77', 2, 3.048, 'net', '2F'
        $sample = [pscustomobject]@{ x = 0; y = 0; rssi = -50; tx = 'a'; SSID = 'net'; name = 'own'; floor = '-95' } | ConvertTo-RssSample -FrequencyMHz 800
        $saved = $sample | Add-Member Site north -PassThru | ConvertTo-Json | ConvertFrom-Json
        $saved.name, $saved.floor, $saved.Site | Should -Be 'own', '-95', 'north'
    }

    It 'numbers the floors of several files together' {
        foreach ($floor in 1, 0) { Set-Content "$TestDrive/floor$floor.txt" 'x,y,floor,rssi', "0,0,$floor,-50" }
        (Import-RssSample "$TestDrive/floor1.txt", "$TestDrive/floor0.txt" -FrequencyMHz 2437 -FloorHeight 4).Z | Should -Be 5.2, 1.2
    }
}
