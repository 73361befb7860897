Describe 'New-SpectrumScenario' {
    BeforeAll {
        $data = "$PSScriptRoot/../examples/data"
        $mast = @{ X = 0; Y = 0; Z = 10; PowerDbm = 30 }
    }

    It 'reads beams and motion from a table with the header <_>, as a path or as rows' -ForEach @(
        'X,Y,Z,PowerDbm,BearingDeg,SpeedMps,HeadingDeg', 'x,y,z,power_dbm,bearing_deg,speed_mps,Heading (deg)'
    ) {
        Set-Content "$TestDrive/van.csv" $_, '50,60,2,30,120,2,90'
        foreach ($source in "$TestDrive/van.csv", (Import-Csv "$TestDrive/van.csv")) {
            $scene = New-SpectrumScenario -Source $source -CellSize 100
            $later = $scene.GetSources($scene.StartTime.AddSeconds(10))[0]
            $later.X, $later.Y, $later.BearingDeg | Should -Be 70, 60, 120
        }
    }

    It 'has the paper''s grid and Table 1''s sources' {
        $campus = New-SpectrumScenario campus4
        $campus.Preset | Should -BeExactly 'Campus4'
        $campus.BuildingCount | Should -Be 9
        $campus.Map.Shape | Should -Be 100, 100, 10
        $campus.Region | Should -Be 0, 500, -450, 50, 0, 100
        $campus.Sources.ForEach({ "$($_.X) $($_.Y) $($_.Z) $($_.PowerDbm)" }) | Should -Be '330 -370 33.77 30', '400 -140 23.3 30', '185 -255 2 30', '245 -85 2 30'
    }

    It 'gives free space around a source of your own' {
        $scene = New-SpectrumScenario -Source $mast -NoGroundReflection -FrequencyMHz 1000 -Region 95, 105, -5, 5, 5, 15 -CellSize 10
        [math]::Round($scene.Map.GetRssDbm()[0], 3) | Should -Be (30 - 32.4 - 40)
    }

    It 'reads sources and buildings in degrees from files' {
        $scene = New-SpectrumScenario -Source "$data/campus-sources.csv" -Building "$data/campus-buildings.geojson" -CellSize 50
        $scene.FrequencyMHz | Should -Be 433
        $scene.BuildingCount | Should -Be 9
        [math]::Round($scene.Sources[1].Latitude, 6) | Should -Be 46.497616
    }

    It 'draws the same town from the same seed' {
        $first, $same, $other = 5, 5, 6 | ForEach-Object { (New-SpectrumScenario Town -Seed $_ -SourceCount 2 -CellSize 100).Map.GetRssDbm() -join ' ' }
        $same | Should -Be $first
        $other | Should -Not -Be $first
    }

    It 'is noise alone with no source' {
        $map = (New-SpectrumScenario -Source @() -NoiseFloorDbm -95 -CellSize 100).Map
        $map.MinimumDbm, $map.MaximumDbm | Should -Be -95, -95
    }

    It 'moves a source along its heading while it is on' {
        $scene = New-SpectrumScenario -Source ($mast + @{ SpeedMps = 2; HeadingDeg = 90; StartS = 10; EndS = 100 }) -CellSize 100
        $scene.GetSources($scene.StartTime) | Should -HaveCount 0
        $scene.GetSources($scene.StartTime.AddSeconds(60)).ForEach({ $_.X; $_.Y }) | Should -Be 100, 0
    }

    It 'leaves only a summary in JSON, which Get-RssSample refuses after CLIXML' {
        $campus = New-SpectrumScenario -CellSize 25
        (ConvertTo-Json $campus -Depth 9).Length | Should -BeLessThan 8000
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($campus))
        { Get-RssSample $copy -ErrorAction Stop } | Should -Throw -ErrorId 'SummaryOnly,*'
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a source with no power'; Arguments = @{ Source = @{ X = 0; Y = 0 } }; Message = '*Source 1 needs a PowerDbm*' }
        @{ Why = 'a speed with no heading'; Arguments = @{ Source = @{ X = 0; Y = 0; PowerDbm = 0; SpeedMps = 3 } }; Message = '*needs a HeadingDeg*' }
        @{ Why = 'an end before the start'; Arguments = @{ Source = @{ X = 0; Y = 0; PowerDbm = 0; StartS = 9; EndS = 3 } }; Message = '*after its StartS*' }
        @{ Why = 'two frequencies'; Arguments = @{ Source = 1, 2 | ForEach-Object { @{ X = 0; Y = 0; PowerDbm = 0; FrequencyMHz = $_ } } }; Message = '*one frequency*' }
        @{ Why = 'a count that the preset would ignore'; Arguments = @{ Preset = 'Campus2'; SourceCount = 5 }; Message = '*-Preset Town*' }
        @{ Why = 'a region below the ground'; Arguments = @{ Region = 0, 1, 0, 1, -5, 5 }; Message = '*below the ground*' }
    ) {
        { New-SpectrumScenario @Arguments } | Should -Throw $Message
    }
}
