Describe 'Measure-SpectrumMap' {
    BeforeAll {
        $mast = @{ X = 100; Y = 100; Z = 10; PowerDbm = 30 }
        $space = @{ NoGroundReflection = $true; Region = 0, 200, 0, 200, 0, 100; CellSize = 10 }
        $truth = New-SpectrumScenario -Source $mast @space
        $samples = Get-RssSample $truth -Count 400
    }

    It 'scores a map that is 3 dB too strong, of a source that is 3 dB too strong' {
        $score = (New-SpectrumScenario -Source @{ X = 100; Y = 100; Z = 10; PowerDbm = 33 } @space).Map | Measure-SpectrumMap $truth
        ($score.RmseDb, $score.BiasDb, $score.PowerErrorDb, $score.LocationErrorM).ForEach({ [math]::Round($_, 3) }) | Should -Be 3, 3, 3, 0
        $score.PointCount | Should -Be 4000
        $score.Cdzr | Should -Be 1
        $score.Fazr | Should -BeGreaterThan 0.5
        $score.CountSuccess | Should -BeTrue
    }

    It 'brings a reference with another origin into the map''s frame' {
        $source = @{ Latitude = 50.001; Longitude = 8.001; Altitude = 10; PowerDbm = 30 }
        $here, $there = (50, 8), (50.0005, 8.0005) | ForEach-Object { New-SpectrumScenario -Source $source -Origin $_ -CellSize 10 }
        $score = $here | Measure-SpectrumMap $there -WarningAction Ignore
        $score.LocationErrorM | Should -BeLessThan 0.01
        $score.RmseDb | Should -BeLessThan 0.2
    }

    It 'scores a model on readings, and on sources given with them' {
        $model = $mast | Train-PathLossModel -Method Fspm -Sample $samples
        $score = $model | Measure-SpectrumMap -Reference (@(Get-RssSample $truth -Seed 2 -NoiseDb 0 -Count 50) + @{ X = 103; Y = 104; Z = 10; PowerDbm = 28 })
        $score.Method, $score.Reference, $score.PointCount, $score.LocationErrorM, $score.PowerErrorDb | Should -Be 'Fspm', 'Samples', 50, 5, 2
        $score.RmseDb | Should -BeLessThan 1e-4
    }

    It 'says nothing of sources for a method that finds none' {
        $score = $samples | Measure-SpectrumMap $truth -Method Idw
        $score.SourceCount, $score.CountSuccess, $score.LocationErrorM, $score.Coverage95 | Should -Be $null, $null, $null, $null
    }

    It 'cross-validates methods, and the true law scores the noise' {
        $idw, $kriging = $samples | Measure-SpectrumMap -Method idw, Kriging
        $law = $mast | Train-PathLossModel -Method Fspm -Sample $samples | Measure-SpectrumMap
        $idw.Method, $idw.Reference, $idw.PointCount | Should -BeExactly 'Idw', 'CrossValidation', 400
        [math]::Abs($law.RmseDb - 1) | Should -BeLessThan 0.1
        $kriging.RmseDb | Should -BeGreaterThan $law.RmseDb
        $idw.RmseDb | Should -BeGreaterThan $kriging.RmseDb
    }

    It 'cross-validates the default on bare samples' {
        $score = $samples | Measure-SpectrumMap -FoldCount 2
        $score.Method | Should -Be 'Auto'
        [math]::Abs($score.RmseDb - 1) | Should -BeLessThan 0.2
    }

    It 'cross-validates a map with its own settings, from a file too' {
        $map = $samples | New-SpectrumMap -Method Idw -NeighborCount 1 -CellSize 50
        $map | Export-SpectrumMap "$TestDrive/idw.s3d"
        $score = $map | Measure-SpectrumMap
        $score.RmseDb | Should -BeGreaterThan ($samples | Measure-SpectrumMap -Method Idw).RmseDb
        (Import-SpectrumMap "$TestDrive/idw.s3d" | Measure-SpectrumMap).RmseDb | Should -Be $score.RmseDb
    }

    It 'meets a moving source where it is at the middle of each window' {
        $moving = New-SpectrumScenario -Source ($mast + @{ SpeedMps = 1; HeadingDeg = 0 }) @space
        $models = $mast | Train-PathLossModel -Method Fspm -Sample (Get-RssSample $moving -Count 40 -Duration '40s') -TimeWindow '20s'
        ($models | Measure-SpectrumMap $moving).LocationErrorM | Should -Be 10, 30
    }

    It 'reports <Id>' -ForEach @(
        @{ Id = 'NoInput'; Call = { @() | Measure-SpectrumMap } }
        @{ Id = 'ReferenceNotFound'; Call = { $truth | Measure-SpectrumMap (New-SpectrumScenario -FrequencyMHz 900 -CellSize 100) } }
        @{ Id = 'NoOverlap'; Call = { $truth | Measure-SpectrumMap @{ X = 900; Y = 0; Z = 5; RssDbm = -50; FrequencyMHz = 100 } } }
        @{ Id = 'InvalidReferenceArgument'; Call = { $truth | Measure-SpectrumMap truth.s3d } }
        @{ Id = 'TooFewBlocks'; Call = { $samples | Measure-SpectrumMap -Method Idw -BlockSizeM 5000 } }
        @{ Id = 'ConflictingParameters'; Call = { $samples | Measure-SpectrumMap $truth -FoldCount 3 } }
    ) {
        $ErrorActionPreference = 'Stop'
        $Call | Should -Throw -ErrorId "$Id,*"
    }
}
