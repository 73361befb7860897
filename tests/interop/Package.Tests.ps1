BeforeAll {
    $checkout = Convert-Path "$PSScriptRoot/../.."
    $pwsh = "$PSHOME/pwsh.dll"
    Copy-Item "$checkout/examples/data/campus.csv", "$checkout/tests/data/logs/kismet/log.kismet" $TestDrive

    # Runs a program outside the checkout, as a user whose modules and repositories lie in a folder of their own.
    function Invoke-AsNewUser([string] $UserFolder, [string[]] $Command) {
        $start = [Diagnostics.ProcessStartInfo]::new($Command[0], [string[]]($Command | Select-Object -Skip 1))
        $start.WorkingDirectory, $start.RedirectStandardOutput = $TestDrive, $true
        # Install-PSResource goes by HOME, and PowerShell by the XDG variables where they are set.
        $start.Environment['HOME'] = "$TestDrive/$UserFolder"
        $null = New-Item "$TestDrive/$UserFolder/.local/share" -ItemType Directory -Force
        'XDG_DATA_HOME', 'XDG_CACHE_HOME', 'XDG_CONFIG_HOME', 'PSModulePath' | ForEach-Object { $null = $start.Environment.Remove($_) }
        $process = [Diagnostics.Process]::Start($start)
        [string] $output = $process.StandardOutput.ReadToEnd()
        $process.WaitForExit()
        if ($process.ExitCode) { throw "$Command failed: $output" }
        $output
    }

    $null = Invoke-AsNewUser cloned dotnet, $pwsh, -NoProfile, "$checkout/build.ps1", Install, -NoBuild
    $null = Invoke-AsNewUser packaged dotnet, $pwsh, -NoProfile, "$checkout/build.ps1", Package, -NoBuild
    Copy-Item "$checkout/out/Spectrum3D.*.nupkg" (New-Item "$TestDrive/repository" -ItemType Directory)
    $null = Invoke-AsNewUser packaged dotnet, $pwsh, -NoProfile, -Command, {
        $ErrorActionPreference = 'Stop'
        Register-PSResourceRepository Folder -Uri "$PWD/repository" -Trusted
        Install-PSResource Spectrum3D -Repository Folder -Quiet
    }

    # The SDK's packages put the built-in modules where a self-contained host does not look.
    $old = "$checkout/out/powershell-7.4"
    dotnet publish "$checkout/build/PowerShell74" --output $old --verbosity quiet | Out-Host
    if ($LASTEXITCODE) { throw 'PowerShell 7.4 could not be built.' }
    Copy-Item "$old/runtimes/unix/lib/net8.0/Modules" $old -Recurse -Force
    $hosts = @{ '7.4' = @("$old/PowerShell74"); '7.6' = 'dotnet', $pwsh }
}

# Only on Linux and macOS can a process be given a module folder and repositories of its own.
Describe 'The module, <User>, on PowerShell <Version>' -Skip:$IsWindows -ForEach @(
    foreach ($user in 'packaged', 'cloned') { foreach ($version in '7.4', '7.6') { @{ User = $user; Version = $version } } }
) {
    It 'loads by itself and makes a map' {
        $report = Invoke-AsNewUser $User ($hosts[$Version] + '-NoProfile', '-Command', {
                $ErrorActionPreference = 'Stop'
                $map = Import-RssSample campus.csv | Train-PathLossModel -WarningAction Ignore | New-SpectrumMap
                $map | Export-SpectrumMap map.s3d, map.html, map.png, map.tif -Force
                $map | Export-Clixml map.xml
                @{
                    Version   = $PSVersionTable.PSVersion.ToString() -replace '\.\d+$'
                    Folder    = (Get-Module Spectrum3D).ModuleBase
                    Sources   = (Import-SpectrumMap map.s3d).Sources.Count
                    Cells     = @(Get-SpectrumValue -Map (Import-Clixml map.xml)).Count - $map.CellCount
                    Packets   = @(Import-RssSample log.kismet).Count
                    Examples  = @((Get-Help New-SpectrumMap).examples.example).Count
                } | ConvertTo-Json
            }) | ConvertFrom-Json
        $report.Version | Should -Be $Version
        $report.Folder | Should -BeLike "$TestDrive/$User/*"
        $report.Sources | Should -BeGreaterThan 0
        $report.Cells | Should -Be 0
        $report.Packets | Should -Be 72
        $report.Examples | Should -Be 2
        Get-Content "$($report.Folder)/THIRD-PARTY-NOTICES.txt" -Raw | Should -Match 'MathNet.Numerics'
    }
}
