BeforeAll { [string] $version1 = "$PSScriptRoot/data/version-1.s3d" }

Describe 'Import-SpectrumMap' {
    # Operators keep files like this one for years. If this fails, mend the reader: never remake the file or its values.
    It 'opens a version 1 file, whose model still predicts what it did when it was written' {
        [hashtable] $written = Import-PowerShellDataFile "$PSScriptRoot/data/version-1.psd1"
        $map = Import-SpectrumMap $version1
        $map.Method, $map.Model.Method, $map.FrequencyMHz, $map.SampleCount, $map.Model.BuildingCount | Should -Be 'Auto', 'Auto', 100, 300, 9
        @($map.Region) | Should -Be 0, 500, -450, 50, 0, 100
        @($map.Shape) | Should -Be 10, 10, 4
        $map.Origin.Latitude, $map.Origin.Longitude | Should -Be 48.1, 11.5
        $map.GetRssDbm()[0, 123, 399] | Should -Be ([float[]] $written.RssDbm)
        $map.GetUncertaintyDb()[0, 123, 399] | Should -Be ([float[]] $written.UncertaintyDb)
        $map.Sources | ForEach-Object { $_.X, $_.Y, $_.Z, $_.PowerDbm, $_.ErrorRadiusM } | Should -Be $written.Sources
        $map.Model.A, $map.Model.B, $map.Model.SigmaDb | Should -Be $written.Model

        $value = @{ X = 222; Y = -111; Z = 33 } | Get-SpectrumValue -Model $map.Model
        [math]::Abs($value.RssDbm - $written.Prediction[0]) | Should -BeLessThan 0.05
        [math]::Abs($value.UncertaintyDb - $written.Prediction[1]) | Should -BeLessThan 0.05
    }

    It 'opens a version 2 file, whose model still predicts what it did when it was written' {
        [hashtable] $written = Import-PowerShellDataFile "$PSScriptRoot/data/version-2.psd1"
        $map = Import-SpectrumMap "$PSScriptRoot/data/version-2.s3d"
        $map.GetRssDbm()[0, 50, 99] | Should -Be ([float[]] $written.RssDbm)
        $map.Sources | ForEach-Object { $_.X, $_.Y, $_.PowerDbm, $_.ErrorRadiusM, $_.ReadingCount, $_.Name, $_.Floor } | Should -Be $written.Source

        $value = @{ X = 20; Y = 5; Z = 1.2 } | Get-SpectrumValue -Model $map.Model
        [math]::Abs($value.RssDbm - $written.Prediction[0]) | Should -BeLessThan 0.05
        [math]::Abs($value.UncertaintyDb - $written.Prediction[1]) | Should -BeLessThan 0.05
    }

    It 'gives a map that exports and imports again unchanged' {
        $map = Import-SpectrumMap $version1
        $again = $map | Export-SpectrumMap "$TestDrive/again[1].s3d" -PassThru | Import-SpectrumMap
        $again.GetRssDbm() | Should -Be $map.GetRssDbm()
        ($again | ConvertTo-Json -Depth 5) | Should -Be ($map | ConvertTo-Json -Depth 5)
    }

    It 'refuses a damaged file by name, and reads the others' {
        [string] $folder = New-Item "$TestDrive/archive" -ItemType Directory
        [byte[]] $bytes = [System.IO.File]::ReadAllBytes($version1)
        [System.IO.File]::WriteAllBytes("$folder/c.s3d", $bytes)
        $bytes[2000] = $bytes[2000] -bxor 1
        [System.IO.File]::WriteAllBytes("$folder/a.s3d", $bytes)
        Set-Content "$folder/b.s3d" 'x,y,rss_dbm'

        @(Import-SpectrumMap "$folder/*.s3d" -ErrorVariable faults -ErrorAction SilentlyContinue).Count | Should -Be 1
        "$($faults[0])" | Should -BeLike '*a.s3d*damaged: a checksum does not match.'
        "$($faults[1])" | Should -BeLike '*b.s3d*not a .s3d file.'
    }
}
