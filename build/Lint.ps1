# Checks the layout of all C#, runs the .NET analyzers on it, and parses all PowerShell.
[CmdletBinding()]
param()

[string] $solution = "$Root/Spectrum3D.slnx"
Invoke-Dotnet restore $solution --locked-mode --verbosity quiet
Invoke-Dotnet format $solution --verify-no-changes --no-restore
Invoke-Dotnet build $solution --no-restore --no-incremental '-p:Lint=true' --verbosity quiet

foreach ($file in Get-ChildItem -LiteralPath $Root -Recurse -File -Filter *.ps*1 | Where-Object FullName -NotMatch '[\\/](out|bin|obj|node_modules)[\\/]') {
    [System.Management.Automation.Language.ParseError[]] $faults = $null
    $null = [System.Management.Automation.Language.Parser]::ParseFile($file.FullName, [ref] $null, [ref] $faults)
    if ($faults) { throw "$($file.FullName):$($faults[0].Extent.StartLineNumber): $($faults[0].Message)" }
}
'Lint passed'
