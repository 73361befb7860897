BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    $survey = Get-FreeSpaceRow | ConvertTo-RssSample
    $guesses = @{ X = 360; Y = 365; Z = 10 }, @{ X = 120; Y = 100; Z = 10 }
}

Describe 'Optimize-SourceParameter' {
    It 'moves guesses onto the sources and keeps their order' {
        $refined = $guesses | Optimize-SourceParameter -Sample $survey
        $refined.Count | Should -Be 2
        Get-Miss $refined[0] $TwoSources[1] | Should -BeLessThan 10
        Get-Miss $refined[1] $TwoSources[0] | Should -BeLessThan 10
    }

    It 'refines the sources of a model that was learned around guesses' {
        $model = $guesses | Train-PathLossModel -Sample $survey -WarningAction Ignore
        $model.Sources.X | Should -Be 360, 120
        Get-Miss ($model.Sources | Optimize-SourceParameter)[1] $TwoSources[0] | Should -BeLessThan 10
    }

    It 'adds no source to those that passed a filter' {
        @($survey | Find-RadiationSource | Select-Object -First 1 | Optimize-SourceParameter -WarningAction Ignore).Count | Should -Be 1
    }

    It "runs the paper's two stages" {
        $refined = $survey | Find-RadiationSource -Method Mmpld -Count 2 | Optimize-SourceParameter -Method Sfla -Cost Decibel | Sort-Object X
        0, 1 | ForEach-Object { Get-Miss $refined[$_] $TwoSources[$_] | Should -BeLessThan 10 }
    }

    It 'follows -Seed' {
        $runs = 1, 1, 2 | ForEach-Object { ($guesses | Optimize-SourceParameter -Sample $survey -Method Sfla -ShuffleCount 2 -Seed $_).X -join ' ' }
        $runs[1] | Should -Be $runs[0]
        $runs[2] | Should -Not -Be $runs[0]
    }
}
