#Requires -Version 7.4

<#
.SYNOPSIS
Builds, tests and packages Spectrum3D. Each task is the script of its name in build/.
.PARAMETER Task
Build, Demo, Test, Lint, Interop, Package, Install, Bench, Score, Picture or Tutorial.
.PARAMETER Name
For Test and Interop: run only the Pester files whose names match, such as Get-SpectrumValue or *-SpectrumMap.
For Bench: run only these parts, of Job, Scale, Import, Cores, Paper, Log and Terrain.
For Score: run only these suites.
For Tutorial: remake only these pages of docs/tutorials, such as hunt.
.PARAMETER NoBuild
Use the module as it was last built.
.PARAMETER UpdateSnapshot
For Test: rewrite tests/surface.txt from the built module.
.PARAMETER Path
For Bench: a folder of surveys to time. For Score: a folder of suites. For Install: a folder to install into, instead of the user's modules.
.PARAMETER First
For Score: run only this many cases of each suite.
.PARAMETER Paper
For Score: score the paper's method in place of the default.
.EXAMPLE
dotnet pwsh ./build.ps1 Test -Name Get-SpectrumValue
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Lint', 'Interop', 'Package', 'Install', 'Bench', 'Score', 'Picture', 'Tutorial')]
    [string] $Task = 'Build',
    [string[]] $Name,
    [switch] $NoBuild,
    [switch] $UpdateSnapshot,
    [string] $Path,
    [int] $First,
    [switch] $Paper
)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/build/Toolchain.ps1"

[string] $script = "$PSScriptRoot/build/$Task.ps1"
[hashtable] $options = @{}
foreach ($option in 'Name', 'UpdateSnapshot', 'Path', 'First', 'Paper' | Where-Object { $PSBoundParameters.ContainsKey($_) }) {
    if (-not (Get-Command $script).Parameters.ContainsKey($option)) { throw "The $Task task takes no -$option." }
    $options[$option] = $PSBoundParameters[$option]
}

if (-not $NoBuild -and $Task -notin 'Build', 'Lint') { & "$PSScriptRoot/build/Build.ps1" }
$global:LASTEXITCODE = 0
& $script @options
exit $LASTEXITCODE
