Describe 'Invoke-NightlySurvey.ps1' {
    BeforeAll {
        . "$PSScriptRoot/OtherProcess.ps1"
        [string] $examples = Join-Path (Split-Path $PSScriptRoot) examples
        [string] $manifest = Join-Path (Split-Path $PSScriptRoot) Spectrum3D.psd1
        function Add-Log([double] $FrequencyMHz, [object[]] $Source) {
            New-SpectrumScenario -Source $Source -FrequencyMHz $FrequencyMHz -Region 0, 500, 0, 500, 0, 10 -NoGroundReflection -NoiseFloorDbm -100 |
                Get-RssSample -Count 200 | Select-Object X, Y, Z, RssDbm, FrequencyMHz | Export-Csv "$site/logs/$FrequencyMHz.csv"
        }
        function Invoke-Night {
            $null = & "$examples/Invoke-NightlySurvey.ps1" -LogFolder "$site/logs" -Reference "$site/licensed.csv" -Archive "$site/archive" -Module $manifest *>&1
            $LASTEXITCODE
        }
        function Get-Report { Get-Content "$site/archive/*/alerts.json" -Raw | ConvertFrom-Json }
    }

    BeforeEach {
        [string] $site = (New-Item "$TestDrive/$(New-Guid)/logs" -ItemType Directory -Force).Parent.FullName
        Set-Content "$site/licensed.csv" 'name,x,y,frequency_mhz', 'mast,200,300,100', 'depot,250,250,200'
        Add-Log 100 @{ X = 200; Y = 300; Z = 2; PowerDbm = 30 }
    }

    It 'exits with 0 and archives the map when all is as listed' {
        Invoke-Night | Should -Be 0

        (Get-Report).Alerts.Count | Should -Be 0
        (Import-SpectrumMap "$site/archive/*/map.s3d").Sources.Count | Should -Be 1
    }

    It 'takes a folder of its own when another run began in the same second' {
        [datetime] $now = [datetime]::UtcNow
        $taken = 0..120 | ForEach-Object { New-Item "$site/archive/$($now.AddSeconds($_).ToString('yyyyMMddTHHmmssZ', [cultureinfo]::InvariantCulture))" -ItemType Directory }

        Invoke-Night | Should -Be 0

        $taken | Get-ChildItem | Should -BeNullOrEmpty
        "$site/archive/*Z-2/alerts.json" | Should -Exist
    }

    It 'reads a log by the -Column that it is given' {
        (Import-Csv "$site/logs/100.csv") | Select-Object X, Y, Z, FrequencyMHz, @{ n = 'Kanal 3'; e = 'RssDbm' } | Export-Csv "$site/logs/100.csv"

        $null = & "$examples/Invoke-NightlySurvey.ps1" "$site/logs" "$site/licensed.csv" "$site/archive" -Module $manifest -Column @{ RssDbm = 'Kanal 3' } *>&1

        $LASTEXITCODE | Should -Be 0
    }

    It 'has help that Get-Help shows' { (Get-Help "$examples/Invoke-NightlySurvey.ps1").Synopsis | Should -BeLike 'Maps the last day*' }

    It 'exits with 2 when a transmitter has gone silent, as a scheduler runs it' {
        Add-Log 200 @()

        $null = Invoke-Pwsh '-File', "$examples/Invoke-NightlySurvey.ps1", '-LogFolder', "$site/logs", '-Reference', "$site/licensed.csv",
            '-Archive', "$site/archive", '-Module', $manifest, '-Origin', '46.5,-100.5'

        $LASTEXITCODE | Should -Be 2
        (Get-Report).Alerts | ForEach-Object { "$($_.Name) $($_.Status)" } | Should -Be 'depot Missing'
        (Import-SpectrumMap "$site/archive/*/*.s3d").FrequencyMHz | Should -Be 100, 200
    }

    It 'exits with 3 and keeps its alerts when one log is unreadable' {
        Set-Content "$site/logs/broken.csv" 'no,readings', 'in,here'
        Set-Content "$site/licensed.csv" 'name,x,y,frequency_mhz', 'depot,250,250,200'

        Invoke-Night | Should -Be 3

        (Get-Report).Alerts.Status | Should -Be New
        (Get-Report).Errors | Should -BeLike '*broken.csv*'
    }

    It 'goes by its readings'' times for a log that is held open: <AgeHours> hours old gives <Code>' -ForEach @(
        @{ AgeHours = 1; Code = 0 }, @{ AgeHours = 30; Code = 1 }
    ) {
        [string] $log = "$site/logs/100.csv"
        (Import-Csv $log) | Select-Object *, @{ Name = 'Time'; Expression = { [datetime]::UtcNow.AddHours(-$AgeHours).ToString('o') } } | Export-Csv $log
        (Get-Item $log).LastWriteTime = (Get-Date).AddDays(-9)
        [IO.FileStream] $logger = [IO.File]::Open($log, 'Append', 'Write', 'Read')
        try { Invoke-Night | Should -Be $Code } finally { $logger.Dispose() }
    }

    It 'exits with 1 when <case>' -ForEach @(
        @{ Case = 'the logs are stale'; Spoil = { (Get-Item "$site/logs/100.csv").LastWriteTime = (Get-Date).AddDays(-2) }; Message = 'No log*' }
        @{ Case = 'the list is gone'; Spoil = { Remove-Item "$site/licensed.csv" }; Message = '*licensed.csv*' }
    ) {
        & $Spoil

        Invoke-Night | Should -Be 1

        (Get-Report).Errors | Should -BeLike $Message
    }
}
