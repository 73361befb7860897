Describe 'An .osm.pbf as -Building' {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        [string] $town = "$PSScriptRoot/data/town.osm.pbf"

        # The house from x = 80 to 120 and y = 200 to 240 states no height. It stands between the source and the point.
        function New-Town([double] $HeightM) {
            $source = @{ X = 100; Y = 150; Z = 10; PowerDbm = 20 }
            New-SpectrumScenario -Source $source -Origin 48.1, 11.5 -Region 0, 260, 120, 400, 0, 20 -CellSize 20 -Building $town -BuildingHeight $HeightM
        }
    }

    It 'casts a shadow that -BuildingHeight deepens' {
        [double[]] $levels = 2, 40 | ForEach-Object { (New-Town $_ | Get-RssSample -Location @{ X = 100; Y = 260; Z = 10 } -NoiseDb 0).RssDbm }
        $levels[0] - $levels[1] | Should -BeGreaterThan 6
    }

    It 'gives a stage the buildings round its samples' {
        $scenario = New-Town 40
        $samples = $scenario | Get-RssSample -Count 150
        $read, $held, $none = @{ Building = $town; BuildingHeight = 40 }, @{ Building = $scenario }, @{} | ForEach-Object { ($samples | Train-PathLossModel @_).SigmaDb }
        $read | Should -Be $held
        $read | Should -Not -Be $none
    }

    It 'is refused with <Id>' -ForEach @(
        @{ Id = 'NoBuildings'; Row = @{ lat = 10; lon = 20; rss_dbm = -70 } }
        @{ Id = 'MissingOrigin'; Row = @{ x = 10; y = 20; rss_dbm = -70 } }
    ) {
        { $Row | ConvertTo-RssSample -FrequencyMHz 100 | Train-PathLossModel -Building $town -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }
}
