# Runs the fleet example against a real sshd, started here on loopback with throwaway keys.
Describe 'Invoke-FleetSurvey.ps1' {
    BeforeAll {
        [string] $root = Split-Path (Split-Path $PSScriptRoot)
        [string] $sshd = (Get-Command sshd, /usr/sbin/sshd -CommandType Application -ErrorAction Ignore | Select-Object -First 1).Source
        if (-not $sshd) { throw 'sshd is not installed. On Debian: apt-get install openssh-server' }

        # A port that is bound and never listened on refuses every connection: the server that is down.
        function New-LoopbackSocket {
            [Net.Sockets.Socket] $socket = [Net.Sockets.Socket]::new('InterNetwork', 'Stream', 'Tcp')
            $socket.Bind([ipendpoint]::new([ipaddress]::Loopback, 0))
            $socket
        }
        [Net.Sockets.Socket] $down = New-LoopbackSocket

        foreach ($key in 'host', 'user') { ssh-keygen -q -t ed25519 -N '' -C $key -f "$TestDrive/$key" }
        # As root, sshd needs the empty folder that its service would have made.
        if ([Environment]::IsPrivilegedProcess -and $IsLinux) { $null = New-Item /run/sshd -ItemType Directory -Force }
        [Collections.Generic.List[Diagnostics.Process]] $servers = @()

        # Starts an sshd whose PowerShell subsystem is the given command, and gives its HostName.
        function Start-Server([string] $Subsystem) {
            [Net.Sockets.Socket] $free = New-LoopbackSocket
            [int] $port = $free.LocalEndPoint.Port
            $free.Dispose()
            Add-Content "$TestDrive/known_hosts" "[127.0.0.1]:$port $(Get-Content "$TestDrive/host.pub")"
            Set-Content "$TestDrive/$port.config" @(
                "ListenAddress 127.0.0.1:$port"
                "HostKey $TestDrive/host"
                "AuthorizedKeysFile $TestDrive/user.pub"
                'AuthenticationMethods publickey'
                'DisableForwarding yes'
                'PidFile none'
                'StrictModes no'
                'SetEnv POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off'
                "Subsystem powershell $Subsystem"
            )

            # An sshd that outlives a broken run must not hold the run's output open.
            [string] $log = "$TestDrive/$port.log"
            [Diagnostics.Process] $server = Start-Process $sshd '-D', '-e', '-f', "`"$TestDrive/$port.config`"" -PassThru -RedirectStandardError $log -RedirectStandardOutput "$log.out"
            $servers.Add($server)
            for ([int] $tries = 0; "$(Get-Content $log)" -notmatch 'Server listening'; $tries++) {
                if ($server.HasExited -or $tries -gt 300) { throw "sshd did not start: $(Get-Content $log)" }
                Start-Sleep -Milliseconds 100
            }
            "$([Environment]::UserName)@127.0.0.1:$port"
        }

        [string] $pwsh = [Environment]::ProcessPath
        if ((Split-Path $pwsh -LeafBase) -eq 'dotnet') { $pwsh += " $PSHOME/pwsh.dll" }
        [string] $up = Start-Server "$pwsh -SSHServerMode -NoLogo -NoProfile"

        [object[]] $samples = New-SpectrumScenario -Preset Campus2 | Get-RssSample -Count 300
        $samples | Select-Object X, Y, Z, RssDbm | Export-Csv "$TestDrive/site.csv"
        [object[]] $tasks = @(
            [pscustomobject]@{ HostName = $up; Path = "$TestDrive/site.csv"; FrequencyMHz = 100 }
            [pscustomobject]@{ HostName = "127.0.0.1:$($down.LocalEndPoint.Port)"; Path = "$TestDrive/site.csv"; FrequencyMHz = 200 }
            [pscustomobject]@{ HostName = $up; Path = "$TestDrive/absent.csv"; FrequencyMHz = 300 }
            [pscustomobject]@{ HostName = $up; Path = "$TestDrive/site.csv"; FrequencyMHz = 400 }
        )
        [hashtable] $ssh = @{
            IdentityFile = "$TestDrive/user"; IdentitiesOnly = 'yes'; IdentityAgent = 'none'; ProxyCommand = 'none'
            UserKnownHostsFile = "$TestDrive/known_hosts"; GlobalKnownHostsFile = 'none'; StrictHostKeyChecking = 'yes'
        }
        [object[]] $output = & "$root/examples/Invoke-FleetSurvey.ps1" -Task $tasks -SshOption $ssh -Module "$root/Spectrum3D.psd1" 2>&1
        [int] $exitCode = $LASTEXITCODE
        $failures, $maps = $output.Where({ $_ -is [Management.Automation.ErrorRecord] }, 'Split')
    }

    AfterAll {
        foreach ($server in $servers) {
            $server.Kill($true)
            $null = $server.WaitForExit(10000)
        }
        if ($down) { $down.Dispose() }
    }

    It 'gathers the maps of the servers that work' {
        $maps.FrequencyMHz | Sort-Object | Should -Be 100, 400 -Because "$failures"
        $maps.PSComputerName | Should -Be '127.0.0.1', '127.0.0.1'
    }

    It 'names each server that fails, and exits with 1' {
        $byBand = @($failures | Sort-Object { $_.TargetObject.FrequencyMHz })
        $byBand.TargetObject.FrequencyMHz | Should -Be 200, 300
        "$($byBand[0])" | Should -BeLike "127.0.0.1:$($down.LocalEndPoint.Port), *SSH*Connection refused*"
        "$($byBand[1])" | Should -BeLike '*There is no file*absent.csv*'
        $exitCode | Should -Be 1
    }

    It 'gives the cause for each of many rows with <Fault>' -ForEach @(
        @{ Fault = 'a server that is down'; Name = { "127.0.0.1:$($down.LocalEndPoint.Port)" }; Cause = '*Connection refused*' }
        @{ Fault = 'a subsystem that is not installed'; Name = { Start-Server "$TestDrive/absent" }; Cause = '*exit code 127*' }
        @{ Fault = 'a subsystem that is not PowerShell'; Name = { Start-Server 'echo Closed for repairs' }; Cause = '*did not answer*Closed for repairs*' }
        @{ Fault = 'a port that is no number'; Name = { '127.0.0.1:ssh' }; Cause = '*HostName must be*' }
        @{ Fault = 'no host'; Name = { '' }; Cause = '*HostName must be*' }
    ) {
        $rows = @([pscustomobject]@{ HostName = & $Name; Path = 'site.csv' }) * 8

        $errors = & "$root/examples/Invoke-FleetSurvey.ps1" -Task $rows -SshOption $ssh 2>&1

        $LASTEXITCODE | Should -Be 1
        $errors | Should -HaveCount 8
        $errors | ForEach-Object { "$_" | Should -BeLike $Cause }
    }

    It 'brings back maps that give what a map made here gives' {
        $remote = $maps | Where-Object FrequencyMHz -eq 100
        $local = Import-RssSample "$TestDrive/site.csv" -FrequencyMHz 100 | New-SpectrumMap
        $points = $samples | Select-Object X, Y, Z -First 20

        ($points | Get-SpectrumValue -Map $remote).RssDbm | Should -Be ($points | Get-SpectrumValue -Map $local).RssDbm
        $remote | Compare-RadiationSource -Reference $local | Select-Object -ExpandProperty DistanceM -Unique | Should -Be 0
    }
}
