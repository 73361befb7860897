# What the tasks share: the checkout's place, and ways to run dotnet, pwsh and Pester.
[string] $Root = Split-Path $PSScriptRoot
$env:DOTNET_NOLOGO = $env:DOTNET_CLI_TELEMETRY_OPTOUT = $env:POWERSHELL_TELEMETRY_OPTOUT = '1'

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $args failed with exit code $LASTEXITCODE." }
}

# Puts a copy of a folder in the place of another, whole or not at all. Windows does not let a loaded DLL be deleted, so the old folder is
# renamed first: that either fails with nothing changed, or leaves a remnant that a later run clears away.
function Set-Folder([string] $Source, [string] $Destination) {
    [string] $parent, [string] $name = [IO.Path]::GetDirectoryName($Destination), [IO.Path]::GetFileName($Destination)
    [string] $spare = "$name.spare-$([IO.Path]::GetRandomFileName())"
    $null = [IO.Directory]::CreateDirectory($parent)
    try {
        Copy-Item -LiteralPath $Source (Join-Path $parent "$spare-new") -Recurse -ErrorAction Stop
        if (Test-Path -LiteralPath $Destination) {
            try { Rename-Item -LiteralPath $Destination "$spare-old" -ErrorAction Stop }
            catch { throw "$Destination cannot be replaced, and is unchanged. Close each PowerShell that has Spectrum3D loaded, and try again. $_" }
        }
        try { Rename-Item -LiteralPath (Join-Path $parent "$spare-new") $name -ErrorAction Stop }
        catch {
            Rename-Item -LiteralPath (Join-Path $parent "$spare-old") $name -ErrorAction SilentlyContinue
            throw
        }
    }
    finally {
        [IO.Directory]::GetDirectories($parent, "$name.spare-*").ForEach({ Remove-Item -LiteralPath $_ -Recurse -Force -ErrorAction Ignore })
    }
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
