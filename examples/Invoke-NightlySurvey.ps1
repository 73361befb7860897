#Requires -Version 7.4

<#
.SYNOPSIS
Maps the last day's logs, archives the maps, and writes what differs from a licence list as JSON.

.DESCRIPTION
Each run makes a folder of its own under -Archive, named by its UTC time, with map.s3d (one for each frequency) and alerts.json.
A log or a frequency that fails is listed under Errors, and the others go on. The exit code is 0 for all clear, 1 for a failure,
2 for alerts, and 3 for both.

.EXAMPLE
pwsh -NoProfile -NonInteractive -File Invoke-NightlySurvey.ps1 -LogFolder logs -Reference licensed.csv -Archive archive
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $LogFolder,
    # A table of the transmitters that should be there.
    [Parameter(Mandatory)] [string] $Reference,
    [Parameter(Mandatory)] [string] $Archive,
    # Older logs are left out, so that a logger which has stopped is a failure and not an all clear.
    [double] $MaximumAgeHours = 24,
    # For logs that name no frequency, or to pick one.
    [double] $FrequencyMHz,
    # "latitude,longitude": keeps X and Y the same from night to night.
    [string] $Origin,
    # These go to Import-RssSample as they are: for columns that it does not know, and for sweep logs with a GPS track.
    [hashtable] $Column,
    [double] $BandwidthMHz,
    [string[]] $Track,
    [string] $TimeZone,
    # The module's name, or the path of its manifest.
    [string] $Module = 'Spectrum3D'
)

$ErrorActionPreference = 'Stop'
[datetime] $started = [datetime]::UtcNow
[string] $stem = Join-Path $Archive $started.ToString('yyyyMMddTHHmmssZ', [cultureinfo]::InvariantCulture)
[string] $folder = $stem
for ([int] $run = 2; Test-Path -LiteralPath $folder; $run++) { $folder = "$stem-$run" }
$folder = (New-Item -ItemType Directory -Path $folder).FullName
[object[]] $alerts = @()
[Collections.Generic.List[string]] $errors = @()
[Collections.Generic.List[string]] $warnings = @()

# Notes the errors and warnings that come down a pipeline, and passes on the rest.
filter Skip-Message {
    if ($_ -is [Management.Automation.ErrorRecord]) { $errors.Add("$_") }
    elseif ($_ -is [Management.Automation.WarningRecord]) { $warnings.Add("$_") }
    else { $_ }
}

function Test-InUse([IO.FileInfo] $Log) {
    try { $Log.Open('Open', 'Read', 'None').Dispose(); $false } catch [IO.IOException] { $true }
}

# Windows may not move a file's write time while a logger holds it open, so there the readings' own times decide.
function Test-Fresh([IO.FileInfo] $Log, [datetime] $Since, [hashtable] $Import) {
    if ($Log.LastWriteTimeUtc -gt $Since) { return $true }
    if (-not (Test-InUse $Log)) { return $false }
    [bool] ($Log | Import-RssSample @Import -ErrorAction Continue 2>&1 3>$null | Skip-Message |
            Where-Object { $null -eq $_.Time -or $_.Time -gt $Since } | Select-Object -First 1)
}

try {
    if ($Module -notin (Get-Module).Name) { Import-Module $Module }
    [hashtable] $import = @{}
    foreach ($name in 'FrequencyMHz', 'Origin', 'Column', 'BandwidthMHz', 'Track', 'TimeZone') {
        if ($PSBoundParameters.ContainsKey($name)) { $import[$name] = $PSBoundParameters[$name] }
    }

    [IO.FileInfo[]] $logs = Get-ChildItem -LiteralPath $LogFolder -File | Where-Object { Test-Fresh $_ $started.AddHours(-$MaximumAgeHours) $import }
    if (-not $logs) { throw "No log in '$LogFolder' was written in the last $MaximumAgeHours hours." }

    # A frequency with no source still gives a map, so its licensed transmitters come out as Missing.
    $ErrorActionPreference = 'Continue'
    [object[]] $maps = & { $logs | Import-RssSample @import | New-SpectrumMap } 2>&1 3>&1 | Skip-Message
    if (-not $maps) { throw 'The logs gave no map.' }
    $maps | Export-SpectrumMap -Path (Join-Path $folder map.s3d) 2>&1 3>&1 | Skip-Message
    $alerts = @($maps | Compare-RadiationSource -Reference $Reference 2>&1 3>&1 | Skip-Message | Where-Object Alert)
}
catch {
    $errors.Add("$_")
}

# The rename keeps whatever watches the folder from reading half a file.
$ErrorActionPreference = 'Stop'
[string] $partial = Join-Path $folder alerts.partial
[ordered]@{ Started = $started; Alerts = $alerts; Errors = $errors; Warnings = $warnings } | ConvertTo-Json -Depth 4 | Set-Content -LiteralPath $partial
Rename-Item -LiteralPath $partial -NewName alerts.json

$warnings | Write-Warning
$errors | Write-Error -ErrorAction Continue
"Alerts: $($alerts.Count). Errors: $($errors.Count). See $(Join-Path $folder alerts.json)"
exit ($errors.Count ? 1 : 0) + ($alerts.Count ? 2 : 0)
