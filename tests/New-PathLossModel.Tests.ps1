BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    $survey = Get-FreeSpaceRow | ConvertTo-RssSample
    $quiet = Get-FreeSpaceRow -Source @() | ConvertTo-RssSample
    '{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"height":30},
      "geometry":{"type":"Polygon","coordinates":[[[200,200],[260,200],[260,260],[200,260],[200,200]]]}}]}' | Set-Content TestDrive:/town.geojson
}

Describe 'New-PathLossModel' {
    It 'learns free space by <_>, and leaves the sources as they are' -ForEach 'Auto', 'Slpm', 'Fspm' {
        $model = $TwoSources | Train-PathLossModel -Sample $survey -Method $_
        $model.Method | Should -Be $_
        [math]::Abs($model.A * [math]::Pow(25, $model.B) - 2) | Should -BeLessThan 0.1
        [math]::Abs($model.SigmaDb - 1) | Should -BeLessThan 0.3
        $model.Sources.ForEach({ $_.X, $_.Y, $_.Z, $_.PowerDbm }) | Should -Be 100, 120, 10, 30, 380, 350, 10, 24
    }

    It 'gives the same model in one step as stage by stage' {
        $survey | Find-RadiationSource | Optimize-SourceParameter | Train-PathLossModel | ConvertTo-Json -Depth 3 |
            Should -BeExactly ($survey | Train-PathLossModel | ConvertTo-Json -Depth 3)
    }

    It 'gives the noise floor alone for a survey with no source' {
        $model = $quiet | Train-PathLossModel -WarningAction Ignore
        $model.Sources.Count | Should -Be 0
        [math]::Abs($model.NoiseFloorDbm + 100) | Should -BeLessThan 0.5
    }

    It 'takes an empty pipeline with -Sample for no source, and no pipeline for a search' {
        (@() | Train-PathLossModel -Sample $survey -WarningAction Ignore).Sources.Count | Should -Be 0
        (Train-PathLossModel -Sample $survey).Sources.Count | Should -Be 2
    }

    It 'inherits buildings and known sources, by <_>' -ForEach 'Auto', 'Slpm' {
        $model = $survey | Find-RadiationSource -Building TestDrive:/town.geojson -KnownSource $TwoSources[0] | Optimize-SourceParameter | Train-PathLossModel -Method $_
        $model.BuildingCount | Should -Be 1
        $model.Sources.Where({ $_.Known }).X | Should -Be 100
    }

    It 'learns again when a later stage brings buildings' {
        $model = $survey | Train-PathLossModel
        $model.BuildingLossDb | Should -BeNullOrEmpty
        $map = $model | New-SpectrumMap -Building TestDrive:/town.geojson -CellSize 100
        $map.Model.BuildingLossDb | Should -Not -BeNullOrEmpty
        $map.Sources.X | Should -Be $model.Sources.X
    }

    It 'takes a source written by hand beside found ones' {
        $sources = @($survey | ConvertTo-RssSample -Origin 48, 11 | Find-RadiationSource) + [pscustomobject]@{ X = 5; Y = 6; Z = 7; PowerDbm = -20 }
        ($sources | Train-PathLossModel -WarningAction Ignore).Sources[2].ForEach({ $_.X, $_.Y, $_.Z, $_.PowerDbm }) | Should -Be 5, 6, 7, -20
    }

    It 'says when -Sample or -KnownSource comes too late to count' {
        $null = $survey | Train-PathLossModel | Train-PathLossModel -Sample $quiet -KnownSource $TwoSources[0] -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings -replace ' has no effect.*' | Should -Be '-Sample', '-KnownSource'
    }

    It 'asks for -Sample when sources hold no survey' {
        { $TwoSources | Train-PathLossModel -ErrorAction Stop } | Should -Throw '*-Sample*' -ErrorId 'SampleParameterNeeded,*'
    }
}
