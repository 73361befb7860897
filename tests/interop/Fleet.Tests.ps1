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
        [Net.Sockets.Socket] $free = New-LoopbackSocket
        [int] $port = $free.LocalEndPoint.Port
        $free.Dispose()

        foreach ($key in 'host', 'user') { ssh-keygen -q -t ed25519 -N '' -C $key -f "$TestDrive/$key" }
        Set-Content "$TestDrive/known_hosts" "[127.0.0.1]:$port $(Get-Content "$TestDrive/host.pub")"
        [string] $pwsh = [Environment]::ProcessPath
        if ((Split-Path $pwsh -LeafBase) -eq 'dotnet') { $pwsh += " $PSHOME/pwsh.dll" }
        Set-Content "$TestDrive/sshd_config" @(
            "ListenAddress 127.0.0.1:$port"
            "HostKey $TestDrive/host"
            "AuthorizedKeysFile $TestDrive/user.pub"
            'AuthenticationMethods publickey'
            'DisableForwarding yes'
            'PidFile none'
            'StrictModes no'
            'SetEnv POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off'
            "Subsystem powershell $pwsh -SSHServerMode -NoLogo -NoProfile"
        )

        # As root, sshd needs the empty folder that its service would have made.
        if ([Environment]::IsPrivilegedProcess -and $IsLinux) { $null = New-Item /run/sshd -ItemType Directory -Force }
        [Diagnostics.Process] $server = [Diagnostics.Process]::Start($sshd, [string[]]('-D', '-f', "$TestDrive/sshd_config", '-E', "$TestDrive/sshd.log"))
        for ([int] $tries = 0; (Get-Content "$TestDrive/sshd.log" -Raw -ErrorAction Ignore) -notmatch 'Server listening'; $tries++) {
            if ($server.HasExited -or $tries -gt 300) { throw "sshd did not start: $(Get-Content "$TestDrive/sshd.log" -Raw)" }
            Start-Sleep -Milliseconds 100
        }

        [object[]] $samples = New-SpectrumScenario -Preset Campus2 | Get-RssSample -Count 300
        $samples | Select-Object X, Y, Z, RssDbm | Export-Csv "$TestDrive/site.csv"
        [string] $up = "$([Environment]::UserName)@127.0.0.1:$port"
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
        if ($server) { $server.Kill($true); $server.WaitForExit() }
        if ($down) { $down.Dispose() }
    }

    It 'gathers the maps of the servers that work' {
        $maps.FrequencyMHz | Sort-Object | Should -Be 100, 400 -Because "$failures"
        $maps.PSComputerName | Should -Be '127.0.0.1', '127.0.0.1'
    }

    It 'names each server that fails, and exits with 1' {
        $byBand = @($failures | Sort-Object { $_.TargetObject.FrequencyMHz })
        $byBand.TargetObject.FrequencyMHz | Should -Be 200, 300
        "$($byBand[0])" | Should -BeLike "127.0.0.1:$($down.LocalEndPoint.Port), *SSH*"
        "$($byBand[1])" | Should -BeLike '*There is no file*absent.csv*'
        $exitCode | Should -Be 1
    }

    It 'brings back maps that give what a map made here gives' {
        $remote = $maps | Where-Object FrequencyMHz -eq 100
        $local = Import-RssSample "$TestDrive/site.csv" -FrequencyMHz 100 | New-SpectrumMap
        $points = $samples | Select-Object X, Y, Z -First 20

        ($points | Get-SpectrumValue -Map $remote).RssDbm | Should -Be ($points | Get-SpectrumValue -Map $local).RssDbm
        $remote | Compare-RadiationSource -Reference $local | Select-Object -ExpandProperty DistanceM -Unique | Should -Be 0
    }
}
