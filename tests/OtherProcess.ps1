# Runs this PowerShell again. Start-Job cannot: the only Unix launcher in the .NET tool is for Linux on x64.
function Invoke-Pwsh([string[]] $Arguments) {
    [string] $program = [Environment]::ProcessPath
    [string[]] $library = @(if ((Split-Path $program -LeafBase) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll })
    & $program ($library + '-NoProfile', '-NonInteractive' + $Arguments)
}

# Runs a script in a new process, and returns all of its streams, serialised to the depth that a job uses.
function Invoke-Elsewhere([scriptblock] $Script, [object[]] $Arguments) {
    [string] $folder = New-Item "$TestDrive/$(New-Guid)" -ItemType Directory
    Export-Clixml "$folder/arguments.xml" -InputObject $Arguments
    Set-Content "$folder/run.ps1" @(
        '[object[]] $given = Import-Clixml "$PSScriptRoot/arguments.xml"'
        "& {$Script} @given *>&1 | Export-Clixml `"`$PSScriptRoot/output.xml`" -Depth 1")
    Invoke-Pwsh '-File', "$folder/run.ps1"
    Import-Clixml "$folder/output.xml"
}
