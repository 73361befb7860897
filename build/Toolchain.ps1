# What the tasks share: the checkout's place, and ways to run dotnet, pwsh and Pester.
[string] $Root = Split-Path $PSScriptRoot
$env:DOTNET_NOLOGO = $env:DOTNET_CLI_TELEMETRY_OPTOUT = $env:POWERSHELL_TELEMETRY_OPTOUT = '1'

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $args failed with exit code $LASTEXITCODE." }
}

# The folder of a NuGet package that holds a tool, restored if this machine lacks it.
function Get-ToolPackage([string] $Id, [string] $Version) {
    [string] $cache = if ($env:NUGET_PACKAGES) { $env:NUGET_PACKAGES } else { "$HOME/.nuget/packages" }
    if (-not (Test-Path -LiteralPath "$cache/$($Id.ToLowerInvariant())/$Version/.nupkg.metadata")) {
        Invoke-Dotnet restore "$PSScriptRoot/Tools.csproj" "-p:Tool=$Id" "-p:ToolVersion=$Version" --packages $cache --verbosity quiet | Out-Host
    }
    "$cache/$($Id.ToLowerInvariant())/$Version"
}

# Runs the Pester files of one folder, and returns Pester's result.
function Invoke-PesterFolder([string] $Folder, [string[]] $Name) {
    [string[]] $files = foreach ($pattern in $(if ($Name) { $Name -split ',' } else { '*' })) {
        (Get-ChildItem -LiteralPath $Folder -File | Where-Object Name -Like "$($pattern -replace '\.Tests\.ps1$').Tests.ps1").FullName
    }
    if (-not $files) { throw "No Pester file in $Folder matches '$Name'." }

    Import-Module "$(Get-ToolPackage Pester 5.9.1)/tools/Pester.psd1" -Global
    Import-Module "$Root/Spectrum3D.psd1" -Global
    $ErrorActionPreference = 'Continue'
    $global:ProgressPreference = 'SilentlyContinue'
    Invoke-Pester -Configuration @{ Run = @{ Path = $files; PassThru = $true }; TestRegistry = @{ Enabled = $false } }
}

# A file that cannot be loaded, or whose set-up throws, is a failure even if it holds no test.
function Get-FailureCount([psobject] $Result) { $Result.FailedCount + $Result.FailedBlocksCount + $Result.FailedContainersCount }
