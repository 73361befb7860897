Describe 'Compare-RadiationSource' {
    BeforeAll {
        function New-Survey([object[]] $Source, [double] $FrequencyMHz = 100) {
            New-SpectrumScenario -Source $Source -FrequencyMHz $FrequencyMHz -Region 0, 1000, 0, 1000, 0, 60 -CellSize 10 -Origin 46.5, -100.5 -NoGroundReflection -NoiseFloorDbm -100 |
                Get-RssSample -Count 400
        }
        [object[]] $survey = New-Survey @(
            @{ X = 200; Y = 200; Z = 5; PowerDbm = 30 }, @{ X = 800; Y = 200; Z = 5; PowerDbm = 30 }
            @{ X = 200; Y = 800; Z = 5; PowerDbm = 30 }, @{ X = 800; Y = 800; Z = 5; PowerDbm = 30 })
        [object[]] $quiet = New-Survey @() 200
        [object[]] $found = $survey | Find-RadiationSource
        [string] $list = "$TestDrive/licensed.csv"
        Set-Content $list @(
            'name,x,y,frequency_mhz,eirp_w', 'same,200,200,100,1', 'moved,800,270,100,1', 'louder,200,800,100,0.01'
            'off,500,500,100,1', 'far,9000,500,100,1', 'other,500,500,200,1')
        function Get-Verdict { ($input | Sort-Object Name | ForEach-Object { "$($_.Name):$($_.Status)" }) -join ' ' }
    }

    It 'gives every status, with the distance and the change in dB' {
        $rows = $found | Compare-RadiationSource -Reference (Import-Csv $list)

        $rows | Get-Verdict | Should -Be ':New far:NotCovered louder:PowerChanged moved:Moved off:Missing other:NotCovered same:Unchanged'
        [math]::Abs(($rows | Where-Object Name -eq moved).DistanceM - 70) | Should -BeLessThan 15
        [math]::Abs(($rows | Where-Object Name -eq louder).PowerChangeDb - 20) | Should -BeLessThan 4
        @($rows | Where-Object Alert).Count | Should -Be 4
    }

    It 'takes the path of a .s3d' {
        $found | New-SpectrumMap -CellSize 100 | Export-SpectrumMap "$TestDrive/yesterday.s3d"
        ($found | Compare-RadiationSource "$TestDrive/yesterday.s3d").Status | Should -Be (@('Unchanged') * 4)
    }

    It 'reads the windows of sources that were saved as CSV with the day first' {
        Set-Content "$TestDrive/days.csv" 'name,x,y,WindowStart', 'january,200,200,02/01/2026 00:00:00', 'february,200,200,01/02/2026 00:00:00'
        [cultureinfo] $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'en-GB'
            ($found | Compare-RadiationSource "$TestDrive/days.csv" -WarningAction Ignore | Where-Object Name).Name | Should -Be february
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }

    It 'calls nothing Missing from one fixed sensor, which can find no source' {
        $row = 1..20 | ForEach-Object { @{ x = 210; y = 200; rss_dbm = -20 } } | ConvertTo-RssSample -FrequencyMHz 100 |
            Compare-RadiationSource @{ X = 200; Y = 200 } -WarningAction Ignore
        $row.Status, $row.Reason | Should -Be 'NotCovered', 'Too few places to find a source'
    }

    It 'refuses samples as the list, and a list with nothing to compare' {
        { $found | Compare-RadiationSource $survey } | Should -Throw -ErrorId 'InvalidSourceArgument,*'
        { Compare-RadiationSource $list } | Should -Throw -ErrorId 'NoInput,*'
    }

    It 'takes its limits from the parameters' {
        $found | Compare-RadiationSource $list -MoveDistanceM 95 -PowerChangeDb 30 -BandwidthMHz 200 | Where-Object Name -in moved, louder, other |
            Get-Verdict | Should -Be 'louder:Unchanged moved:Unchanged other:Missing'
    }

    It 'finds nothing changed against the same sources from CSV, CLIXML or a model' {
        $found | Export-Clixml "$TestDrive/sources.xml"
        foreach ($yesterday in ($found | ConvertTo-Csv | ConvertFrom-Csv), (Import-Clixml "$TestDrive/sources.xml"), ($found | New-PathLossModel)) {
            ($found | Compare-RadiationSource -Reference $yesterday).Status | Should -Be (, 'Unchanged' * 4)
        }
    }

    It 'sees 6 dB against yesterday''s model' {
        $yesterday, $today = 30, 36 | ForEach-Object { New-Survey @{ X = 300; Y = 600; Z = 5; PowerDbm = $_ } | New-PathLossModel }

        $row = $today | Compare-RadiationSource -Reference $yesterday

        $row.Status | Should -Be PowerChanged
        [math]::Abs($row.PowerChangeDb - 6) | Should -BeLessThan 1
    }

    It 'calls everything new against an empty reference' {
        ($found | Compare-RadiationSource -Reference $null).Status | Should -Be (, 'New' * 4)
    }

    It 'reports the list as missing when the search found nothing, and says what it could not check' {
        $rows = $quiet | Optimize-SourceParameter -WarningAction Ignore | Compare-RadiationSource $list -WarningVariable warned -WarningAction SilentlyContinue

        $rows.Status | Should -Be (, 'Missing' * 6)
        "$warned" | Should -BeLike '*-Sample*'
    }

    It 'checks reach and band on such a night when it has the samples' {
        @() | Compare-RadiationSource $list -Sample $quiet | Where-Object Alert | Get-Verdict | Should -Be 'other:Missing'
    }

    It 'reports a silent band beside a busy one' {
        $survey + $quiet | Optimize-SourceParameter -WarningAction Ignore | Compare-RadiationSource $list | Where-Object Name -in other, same |
            Get-Verdict | Should -Be 'other:Missing same:Unchanged'
    }

    It 'judges each time window by itself' {
        $rows = New-SpectrumScenario -Source @{ X = 200; Y = 200; Z = 5; PowerDbm = 30; EndS = 60 } -NoGroundReflection | Get-RssSample -Count 400 -Duration 2min |
            Compare-RadiationSource @{ X = 200; Y = 200 } -TimeWindow 1min -WarningAction Ignore

        $rows | ForEach-Object { "$($_.WindowStart.Minute) $($_.Status)" } | Should -Be '0 Unchanged', '1 Missing'
    }

    It 'writes the status as a word in JSON' {
        $rows = $found | Compare-RadiationSource $list | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json

        $new = $rows | Where-Object Status -CEQ New
        [math]::Abs($new.Latitude - 46.5072) | Should -BeLessThan 0.0002
    }

    It 'warns when the whole list misses the survey by <Slip>, and not when part of it does' -ForEach @(
        @{ Slip = 'its frequency'; Entry = @{ X = 200; Y = 200; FrequencyMHz = 100.1 } }
        @{ Slip = 'its place'; Entry = @{ X = 9000; Y = 200; FrequencyMHz = 100 } }
    ) {
        $null = $found | Compare-RadiationSource $Entry -WarningVariable all -WarningAction SilentlyContinue
        $null = $found | Compare-RadiationSource $Entry, @{ X = 200; Y = 200; FrequencyMHz = 100 } -WarningVariable part -WarningAction SilentlyContinue

        $all | Should -BeLike 'No entry of -Reference is within*'
        $part | Should -BeNullOrEmpty
    }

    It 'refuses a list with no positions' {
        { $found | Compare-RadiationSource -Reference ([pscustomobject]@{ name = 'a'; power_dbm = 3 }) } | Should -Throw '*position*'
    }
}
