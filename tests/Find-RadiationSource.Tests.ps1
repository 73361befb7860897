BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    $survey = Get-FreeSpaceRow | ConvertTo-RssSample -Origin 48, 11
    $quiet = Get-FreeSpaceRow -Source @() -FrequencyMHz 433 | ConvertTo-RssSample -Origin 48, 11
    $found = $survey | Find-RadiationSource
}

Describe 'Find-RadiationSource' {
    It 'finds both sources, strongest first' {
        $found.Count | Should -Be 2
        foreach ($i in 0, 1) {
            Get-Miss $found[$i] $TwoSources[$i] | Should -BeLessThan 10
            [math]::Abs($found[$i].PowerDbm - $TwoSources[$i].PowerDbm) | Should -BeLessThan 3
            $found[$i].ErrorRadiusM | Should -BeGreaterThan 0
            $found[$i].Confidence | Should -BeGreaterThan 0.8
        }
    }

    It 'gives places in degrees too' {
        # At 48° north a degree is 111,190 m of latitude and 74,625 m of longitude.
        [math]::Abs(($found[0].Latitude - 48) * 111190 - $found[0].Y) | Should -BeLessThan 0.1
        [math]::Abs(($found[0].Longitude - 11) * 74625 - $found[0].X) | Should -BeLessThan 0.1
        "$($found[0].Origin)" | Should -Be '48,11'
    }

    It 'gives as many as -Count asks, by <_>' -ForEach 'Auto', 'mmpld' {
        @($survey | Find-RadiationSource -Method $_ -Count 3 -WarningAction Ignore).Count | Should -Be 3
    }

    It 'holds the sources of a map or a .s3d fixed' {
        $map = $found | New-SpectrumMap -CellSize 100
        $map | Export-SpectrumMap "$TestDrive/known.s3d"
        foreach ($known in $map, "$TestDrive/known.s3d") {
            ($survey | Find-RadiationSource -KnownSource $known -Count 0 | Where-Object Known).X | Should -Be $found.X
        }
    }

    It 'counts a warning that many channels share, and lists the rest with -Verbose' {
        $said = 1..20 | ForEach-Object { @{ x = $_; y = 0; rss_dbm = -70; frequency_mhz = 2400 + $_ } } | ConvertTo-RssSample |
            Find-RadiationSource -Verbose 3>&1 4>&1
        $warnings = @($said | Where-Object { $_ -is [System.Management.Automation.WarningRecord] -and $_ -like '*only one place*' })
        $warnings.Count | Should -Be 4
        "$($warnings[-1])" | Should -BeLike '17 more like this*'
        @($said -like '24?? MHz*only one place*').Count | Should -Be 20
    }

    It 'places every transmitter of a sparse log, with one warning' {
        $found = 1..20 | ForEach-Object { @{ x = 40 * $_; y = 0; rss_dbm = -70; transmitter = "ap$_" } } | ConvertTo-RssSample -FrequencyMHz 2412 |
            Find-RadiationSource -WarningVariable said -WarningAction SilentlyContinue
        $found.Count | Should -Be 20
        $found | ForEach-Object { [double]::Hypot($_.X - 40 * $_.Transmitter.Substring(2), $_.Y) | Should -BeLessThan $_.ErrorRadiusM }
        $found.ReadingCount | Sort-Object -Unique | Should -Be 1
        $said | Should -BeLike 'Of 20 transmitters, 20 were heard in fewer than three places*'
    }

    It 'warns of <Name>' -ForEach @(
        @{ Name = 'a false fix'; Rows = @{ x = 0; y = 100000 }; Says = '*1 reading far from all the others, up to 100 km away at X = 0, Y = 100000*' }
        @{ Name = 'a frequency that drifts'; Rows = @{ x = 0; y = 0; frequency_mhz = 1000.0003 }; Says = '*1000 and 1000.0003 MHz count as separate*' }
        @{ Name = 'nothing for a drive away from the site'; Rows = 1..4 | ForEach-Object { @{ x = 0; y = 1500 * $_ } }; Says = '' }
    ) {
        $extra = $Rows | ForEach-Object { @{ x = $_.x; y = $_.y; z = 2; rss_dbm = -70; frequency_mhz = $_['frequency_mhz'] ?? 1000 } } | ConvertTo-RssSample -Origin 48, 11
        $null = $survey + $extra | New-SpectrumMap -Method Idw -CellSize 5000 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike $Says
    }

    It 'warns of a known source or a point whose latitude and longitude are swapped' {
        $swapped = @{ Latitude = 11; Longitude = 48; Altitude = 5 }
        $null = $survey | Find-RadiationSource -KnownSource $swapped -Count 0 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*over 500 km*'
        $null = Get-SpectrumValue $swapped -Model ($found | Train-PathLossModel) -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*over 500 km*'
    }

    It 'gives no more than -MaximumCount' {
        @($survey | Find-RadiationSource -MaximumCount 1 -WarningAction Ignore).Count | Should -Be 1
    }

    It 'gives the same at any thread count' {
        $survey | Find-RadiationSource -ThrottleLimit 1 | ConvertTo-Json | Should -BeExactly ($found | ConvertTo-Json)
    }

    It 'holds a known source fixed and finds the other' {
        $sources = $survey | Find-RadiationSource -KnownSource $TwoSources[0]
        $sources.Where({ $_.Known }).ForEach({ $_.X, $_.Y, $_.Z, $_.PowerDbm }) | Should -Be 100, 120, 10, 30
        $sources.Count | Should -Be 2
        Get-Miss $sources.Where({ -not $_.Known })[0] $TwoSources[1] | Should -BeLessThan 10
    }

    It 'reads known sources from a table, each at its own frequency' {
        'x,y,z,frequency_mhz', '100,120,10,1000', '5,5,5,433' | Set-Content TestDrive:/known.csv
        $known = ($survey | Find-RadiationSource -KnownSource TestDrive:/known.csv).Where({ $_.Known })
        $known.X | Should -Be 100
        [math]::Abs($known[0].PowerDbm - 30) | Should -BeLessThan 3
    }

    It 'answers none for noise, and warns only where later commands would miss the survey' {
        $none = $quiet | Find-RadiationSource -WarningVariable alone
        $none | Should -BeNullOrEmpty
        $alone -match 'No source' | Should -BeNullOrEmpty
        $quiet | Find-RadiationSource -WarningVariable piped -WarningAction SilentlyContinue | Train-PathLossModel | Should -BeNullOrEmpty
        $piped -match 'No source was found at 433 MHz' | Should -HaveCount 1
    }

    It 'marks powers from uncalibrated readings as relative' {
        $relative = Get-FreeSpaceRow | Select-Object x, y, z, frequency_mhz, @{ Name = 'rss_db'; Expression = 'rss_dbm' } | ConvertTo-RssSample | Find-RadiationSource
        $relative.Calibrated | Should -Be $false, $false
        $relative | Out-String | Should -Match 'relative'
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = "another method's setting"; Call = { $survey | Find-RadiationSource -Sigma1 0.1 }; Id = 'ConflictingParameters' }
        @{ Why = 'a call with no input'; Call = { Find-RadiationSource }; Id = 'NoInput' }
        @{ Why = 'a path in place of samples'; Call = { 'flight.csv' | Find-RadiationSource }; Id = 'InvalidInputArgument' }
        @{ Why = 'sources in place of samples'; Call = { $found | Find-RadiationSource -ErrorAction Stop }; Id = 'InvalidInputArgument' }
        @{ Why = 'a missing buildings file'; Call = { $survey | Find-RadiationSource -Building TestDrive:/none.geojson }; Id = 'PathNotFound' }
    ) {
        $Call | Should -Throw -ErrorId "$Id,*"
    }
}
