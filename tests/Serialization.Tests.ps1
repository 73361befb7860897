BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    $survey = Get-FreeSpaceRow | ConvertTo-RssSample -Origin 48, 11
    $map = $survey | New-SpectrumMap -CellSize 50, 50, 25
    $points = 1..20 | ForEach-Object { @{ X = 20 * $_; Y = 15 * $_; Z = $_ } }
    $objects = @{ Source = $map.Sources[0]; Model = $map.Model; Map = $map; Value = $points[0] | Get-SpectrumValue -Map $map; Sample = $survey[0] }
    function Get-Level([object] $Model) { ($points | Get-SpectrumValue -Model $Model | ConvertTo-Csv) -join "`n" }
}

Describe 'A <_>' -ForEach 'Source', 'Model', 'Map', 'Value', 'Sample' {
    BeforeAll { $object = $objects[$_] }

    It 'gives only a summary to JSON and CSV, live or deserialised' {
        foreach ($copy in $object, (Copy-Serialized $object)) {
            $json = $copy | ConvertTo-Json -Depth 20 -Compress -WarningAction Stop
            $json.Length | Should -BeLessThan 5000
            $json | Should -Not -Match 'Infinity|NaN|S3d'
        }
        -join ($object | ConvertTo-Csv) | Should -Not -Match 'System\.|Spectrum3D'
    }

    It 'has a table that fits 80 columns' {
        $lines = ($object | Out-String -Width 300) -split '\r?\n' -replace '\e\[[\d;]*m'
        $lines -match '^[- ]+$' | Should -HaveCount 1
        $lines.Where({ $_.TrimEnd().Length -ge 80 }) | Should -BeNullOrEmpty
    }
}

Describe 'Origin' {
    It 'is text with a latitude and a longitude, live or deserialised' {
        foreach ($copy in $map, (Copy-Serialized $map)) { $copy.Origin, $copy.Origin.Latitude, $copy.Origin.Longitude | Should -Be '48,11', 48, 11 }
    }

    It "lets a model through ConvertTo-Json's default depth" {
        ($map.Model | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json).Sources.Origin | Should -Be '48,11', '48,11'
    }
}

Describe 'What comes back from elsewhere' {
    It 'is the same model' {
        $copy = Copy-Serialized $map.Model
        $copy.Sources.X | Should -Be $map.Sources.X
        Get-Level $copy | Should -BeExactly (Get-Level $map.Model)
        ($copy | New-SpectrumMap -CellSize 50, 50, 25).GetRssDbm() | Should -Be $map.GetRssDbm()
    }

    It 'is the same map, also after a second trip' {
        $map | Export-Clixml TestDrive:/map.xml
        $copy = Copy-Serialized (Import-Clixml TestDrive:/map.xml)
        (Get-SpectrumValue -Map $copy).UncertaintyDb | Should -Be $map.GetUncertaintyDb()
        Get-Level $copy.Model | Should -BeExactly (Get-Level $map.Model)
    }

    It 'is sources that give the same model with -Sample, after <Trip>' -ForEach @(
        @{ Trip = 'remoting'; Copy = { $map.Sources | ForEach-Object { Copy-Serialized $_ } } }
        @{ Trip = 'CSV'; Copy = { $map.Sources | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Trip = 'JSON'; Copy = { $map.Sources | ConvertTo-Json | ConvertFrom-Json } }
    ) {
        $model = & $Copy | Train-PathLossModel -Sample $survey
        $model.Sources | ConvertTo-Json | Should -BeExactly ($map.Sources | ConvertTo-Json)
        Get-Level $model | Should -BeExactly (Get-Level $map.Model)
    }

    It 'is sources that still know their buildings' {
        $sources = $survey | Find-RadiationSource -Method Mmpld -Count 1 -Building (New-SpectrumScenario -Preset Campus2)
        (Copy-Serialized $sources | Train-PathLossModel -Method Fspm -Sample $survey).BuildingCount | Should -Be 9
    }

    It 'is sources that find their own frequency and window in -Sample' {
        $both = @($survey) + (Get-FreeSpaceRow -FrequencyMHz 900 | ConvertTo-RssSample -Origin 48, 11)
        $models = $both | Find-RadiationSource -Method Mmpld -Count 2 -TimeWindow 5min | ForEach-Object { Copy-Serialized $_ } | Train-PathLossModel -Method Fspm -Sample $both
        $models.ForEach({ "$($_.FrequencyMHz) $($_.SampleCount) $($_.Sources.Count)" }) | Should -Be '900 300 2', '900 100 2', '1000 300 2', '1000 100 2'
    }

    It 'is refused when only the summary is left' {
        { $map | Select-Object * | New-SpectrumMap } | Should -Throw -ErrorId 'SummaryOnly,*'
        { $map.Model | ConvertTo-Json | ConvertFrom-Json | New-SpectrumMap } | Should -Throw -ErrorId 'SummaryOnly,*'
    }
}
