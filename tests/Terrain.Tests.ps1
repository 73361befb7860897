BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    . $PSScriptRoot/FreeSpace.ps1

    # A ridge of 60 m runs north along X = 250, on a plain at 400 m. The grid is in the survey's own metres.
    function Get-Ground([double] $X) { 400 + [math]::Max(0.0, 60 - 0.6 * [math]::Abs($X - 250)) }
    [string] $folder = New-Item $TestDrive/dem -ItemType Directory
    [string] $row = (0..40).ForEach({ Get-Ground (50 * $_ - 750) }) -join ' '
    Set-Content $folder/ridge.asc (@('ncols 41', 'nrows 41', 'xllcenter -750', 'yllcenter -750', 'cellsize 50') + @($row) * 41)

    $rows = Get-FreeSpaceRow -Count 150
    $samples = $rows | ConvertTo-RssSample
    $model = $samples | New-PathLossModel -Terrain $folder
}

Describe '-Terrain' {
    It 'turns altitudes above the sea into heights at import, and the stages inherit it' {
        $flown = $rows | Select-Object x, y, rss_dbm, frequency_mhz, @{ n = 'alt_msl'; e = { $_.z + (Get-Ground $_.x) } } | ConvertTo-RssSample -Terrain $folder
        0..149 | ForEach-Object { [math]::Abs($flown[$_].Z - $rows[$_].z) | Should -BeLessThan 0.01 }
        ($flown | New-SpectrumMap -Method Idw).HasTerrain | Should -BeTrue
        ($samples | New-SpectrumMap -Method Idw).HasTerrain | Should -BeFalse
    }

    It 'is inherited from models, sources and maps' {
        $map = $model | New-SpectrumMap -CellSize 50
        $map.HasTerrain | Should -BeTrue
        ($model.Sources | New-PathLossModel).HasTerrain | Should -BeTrue
        ($model.Sources | New-PathLossModel -Sample $samples[0..99]).HasTerrain | Should -BeTrue
        ($map | Merge-SpectrumMap -CellSize 50).HasTerrain | Should -BeTrue
        ($samples | New-SpectrumMap -Method Idw -Terrain $map).HasTerrain | Should -BeTrue
    }

    It 'is asked for again by sources that have been through a file' {
        $null = $model.Sources.ForEach({ Copy-Serialized $_ }) | New-PathLossModel -Sample $samples -WarningVariable warned
        "$warned" | Should -Match 'Give -Terrain again'
    }

    It 'must cover the survey, and warns of a map beyond it' {
        $far = $rows | Select-Object @{ n = 'x'; e = { $_.x + 1000 } }, y, rss_dbm, frequency_mhz
        { $far | New-SpectrumMap -Terrain $folder -ErrorAction Stop } | Should -Throw -ErrorId 'TerrainMissing,*'
        $null = $model | New-SpectrumMap -Region 0, 3000, 0, 500 -CellSize 100 -WarningVariable warned
        "$warned" | Should -Match 'beyond the terrain'
    }

    It 'keeps a planned route at its height over the ridge' {
        $route = $model | Find-SampleLocation 8 -MinimumHeight 30 -MaximumHeight 30 -IncludeWaypoint
        $route.Where({ -not $_.Measure }) | Should -Not -BeNullOrEmpty
        foreach ($leg in 1..($route.Count - 1)) {
            $from, $to = $route[$leg - 1], $route[$leg]
            foreach ($share in (0..10).ForEach({ $_ / 10 })) {
                [double] $aboveSeaM = $from.AltitudeAboveSeaM + $share * ($to.AltitudeAboveSeaM - $from.AltitudeAboveSeaM)
                [math]::Abs($aboveSeaM - (Get-Ground ($from.X + $share * ($to.X - $from.X))) - 30) | Should -BeLessThan 5
            }
        }
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a path that is not there'; Run = { $samples | New-SpectrumMap -Terrain $TestDrive/none.hgt }; Id = 'PathNotFound' }
        @{ Name = 'a map without terrain'; Run = { $samples | New-SpectrumMap -Terrain ($samples | New-SpectrumMap -Method Idw) }; Id = 'InvalidTerrainArgument' }
        @{ Name = 'a geoid without it'; Run = { $rows | ConvertTo-RssSample -GeoidHeightM 50 }; Id = 'InvalidArgument' }
        @{ Name = 'a second ground'; Run = { $rows | ConvertTo-RssSample -Terrain $folder -GroundElevation 400 }; Id = 'InvalidArgument' }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
