#Requires -Version 7.4

<#
.SYNOPSIS
Has several servers each map a band or a site over SSH, and gathers the maps.

.DESCRIPTION
Each server reads its own logs, and only the maps cross the network. A server that fails is an error that names it; the other
servers' maps still come out, and the exit code is 1. Each server needs the module, and PowerShell as an SSH subsystem.

.EXAMPLE
./Invoke-FleetSurvey.ps1 -Task (Import-Csv fleet.csv) | Export-SpectrumMap fleet.html
#>
[CmdletBinding()]
param(
    # Rows with HostName ("host" or "user@host:port"), Path (the logs on that server) and, if wanted, FrequencyMHz.
    [Parameter(Mandatory)] [object[]] $Task,
    # Options for ssh, such as @{ IdentityFile = '~/.ssh/fleet' }.
    [hashtable] $SshOption = @{},
    # The module's name on the servers, or the path of its manifest there.
    [string] $Module = 'Spectrum3D',
    [int] $ThrottleLimit = 16
)

# Nobody is there to answer a prompt, and a server that goes silent must not hold up the rest for ever.
[hashtable] $options = @{ BatchMode = 'yes'; ConnectTimeout = '20'; ServerAliveInterval = '15' }
foreach ($name in $SshOption.Keys) { $options[$name] = $SshOption[$name] }

[bool] $failed = $false
$Task | ForEach-Object -ThrottleLimit $ThrottleLimit -Parallel {
    [object] $row = $_
    [hashtable] $options = $using:options
    [object[]] $results = try {
        # Invoke-Command can hang, or end the whole process, when ssh exits at once. So plain ssh first opens the subsystem and
        # sends nothing, which a working PowerShell answers with the remoting protocol's mark for an error.
        [uri] $server = $null
        if (-not [uri]::TryCreate("ssh://$($row.HostName)", 'Absolute', [ref] $server) -or -not $server.Host) { throw 'HostName must be "host" or "user@host:port".' }
        [string[]] $arguments = @(
            if ($server.UserInfo) { '-l', $server.UserInfo }
            if ($server.Port -ge 0) { '-p', $server.Port }
            foreach ($name in $options.Keys) { '-o', "$name=$($options[$name])" }
        )
        [string] $reply = $null | ssh @arguments -s '--' $server.DnsSafeHost powershell 2>&1 | Join-String -Separator ' '
        if ($reply -notmatch '__NamedPipeError__') { throw "PowerShell did not answer over SSH (exit code $LASTEXITCODE). $reply".Trim() }

        Invoke-Command -HostName $row.HostName -Options $options -ArgumentList $using:Module, $row.Path, $row.FrequencyMHz -ScriptBlock {
            param([string] $Module, [string] $Path, [string] $FrequencyMHz)
            Import-Module $Module -ErrorAction Stop
            [hashtable] $band = $FrequencyMHz ? @{ FrequencyMHz = $FrequencyMHz } : @{}
            Import-RssSample -Path $Path @band | New-SpectrumMap
        } 2>&1
    }
    catch { $_ }
    @{ Row = $row; Results = $results ? $results : @([Management.Automation.ErrorRecord]::new([Exception]::new('No map came back.'), 'NoMap', 'InvalidResult', $row)) }
} | ForEach-Object {
    foreach ($result in $_.Results) {
        if ($result -isnot [Management.Automation.ErrorRecord]) { $result; continue }
        $failed = $true
        Write-Error "$($_.Row.HostName), $($_.Row.Path): $result" -ErrorId ServerFailed -TargetObject $_.Row -ErrorAction Continue
    }
}

exit [int] $failed
