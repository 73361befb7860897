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

Describe 'Scenarios of the field' {
    BeforeAll { $WarningPreference = 'SilentlyContinue' }

    It 'logs each transmitter of <Preset> by name, with its <Label>, also through a file' -ForEach @(
        @{ Preset = 'Office'; Label = 'Floor'; Kinds = 3 }, @{ Preset = 'Cells'; Label = 'Site'; Kinds = 4 }, @{ Preset = 'Wardrive'; Label = 'FrequencyMHz'; Kinds = 3 }
    ) {
        $scene = New-SpectrumScenario $Preset -Origin 46.5, -100.5
        $scene | Get-RssSample | Export-Csv $TestDrive/log.csv
        $log = Import-RssSample $TestDrive/log.csv
        $log.$Label | Sort-Object -Unique | Should -HaveCount $Kinds
        $heard = $log.Transmitter | Sort-Object -Unique
        $heard.Where({ $_ -notin $scene.Sources.Transmitter }) | Should -BeNullOrEmpty
        $heard.Count | Should -BeGreaterThan (0.9 * $scene.Sources.Count)
        $log[0].Time | Should -BeLessThan $log[-1].Time
    }

    It 'scores a log''s transmitter against its own truth' {
        $scene = New-SpectrumScenario Office
        $one = $scene | Get-RssSample | Where-Object Transmitter -EQ $scene.Sources[4].Transmitter
        ($one | Measure-SpectrumMap -Reference $scene -Method Idw).TrueSourceCount | Should -Be 1
    }

    It 'hands its hills to a stage' {
        $hills = New-SpectrumScenario Hills
        ($hills | Get-RssSample | New-SpectrumMap -Method Idw -Terrain $hills).HasTerrain | Should -BeTrue
    }

    It 'is shadowed by a ridge in an elevation file' {
        Set-Content $TestDrive/ridge.asc 'ncols 5 nrows 2 xllcenter 0 yllcenter -500 dx 250 dy 1000 0 0 60 0 0 0 0 60 0 0'
        [hashtable] $common = @{ Source = @{ X = 0; Y = 0; Z = 10; PowerDbm = 30 }; Region = 0, 1000, -100, 100; NoGroundReflection = $true }
        $flat, $hilly = (New-SpectrumScenario @common), (New-SpectrumScenario @common -Terrain $TestDrive/ridge.asc) |
            Get-RssSample -Location @{ X = 1000; Y = 0; Z = 10 } -NoiseDb 0

        # 50 m over the middle of 1 km at 100 MHz is a Fresnel parameter of 2.58.
        [math]::Abs($flat.RssDbm - $hilly.RssDbm - 21.1) | Should -BeLessThan 0.2
    }

    It 'drives through any scene, and loses what is too weak' {
        $drive = New-SpectrumScenario Town | Get-RssSample -Drive -Count 500 -SensitivityDbm -30 -GpsErrorM 2
        $drive.Count | Should -BeIn (1..499)
        $drive.Z | Sort-Object -Unique | Should -Be 1.5
        ($drive.RssDbm | Measure-Object -Minimum).Minimum | Should -BeGreaterOrEqual -30
        $drive[0].AccuracyM | Should -Be 3
    }
}
