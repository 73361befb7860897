#Requires -Version 7.4

<#
.SYNOPSIS
Measures the figures of docs/monitoring.md on simulated towns.
.EXAMPLE
dotnet pwsh ./tests/Measure-MonitoringClaim.ps1 -Claim Repeat -TownCount 300
#>
[CmdletBinding()]
param(
    # False alarms, real changes, planning or tracking; all by default.
    [ValidateSet('Repeat', 'Real', 'Planned', 'Passing')] [string] $Claim,
    [ValidateRange(1, 100000)] [int] $TownCount = 100,
    # The limits were chosen on towns below 3,000.
    [int] $FirstSeed = 5001,
    # Readings in each survey that is compared.
    [int] $ReadingCount = 1000
)

dotnet test "$PSScriptRoot/Spectrum3D.Tests" --configuration Release --filter "FullyQualifiedName~TownClaimTests.$Claim" --logger 'console;verbosity=detailed' `
    --environment "SPECTRUM3D_CLAIM_TOWNS=$TownCount" --environment "SPECTRUM3D_CLAIM_SEED=$FirstSeed" --environment "SPECTRUM3D_CLAIM_READINGS=$ReadingCount" |
    Select-String '^ *(?:Figure: )(.*)|(.*(?:Failed |error ).*)' | ForEach-Object { $_.Matches[0].Groups[1, 2].Value -join '' }
exit $LASTEXITCODE
