# Compiles the module into module/bin, with its views, its type data and its help.
[CmdletBinding()]
param()

[string] $compiled = "$Root/src/Spectrum3D.Cmdlets/bin/Release/net8.0"
[string] $bin = "$Root/out/bin"
Invoke-Dotnet build "$Root/src/Spectrum3D.Cmdlets" --configuration Release --verbosity quiet

if (Test-Path -LiteralPath $bin) { Remove-Item -LiteralPath $bin -Recurse -Force }
$null = [IO.Directory]::CreateDirectory("$Root/out")
Copy-Item -LiteralPath $compiled $bin -Recurse
Get-ChildItem -LiteralPath $bin -Recurse -File | Where-Object Extension -In '.pdb', '.json', '.xml' | Remove-Item

# One file of each kind loads faster than many.
function Merge-Xml([string] $Folder, [string] $Skeleton, [string] $Parent, [string] $Destination) {
    [xml] $merged = $Skeleton
    foreach ($file in Get-ChildItem -LiteralPath $Folder -Filter *.ps1xml | Sort-Object Name) {
        foreach ($node in ([xml](Get-Content -LiteralPath $file -Raw)).SelectNodes("$Parent/*")) {
            $null = $merged.SelectSingleNode($Parent).AppendChild($merged.ImportNode($node, $true))
        }
    }
    $merged.Save($Destination)
}
Merge-Xml "$Root/module/formats" '<Configuration><ViewDefinitions/></Configuration>' '/Configuration/ViewDefinitions' "$bin/Spectrum3D.Format.ps1xml"
Merge-Xml "$Root/module/types" '<Types/>' '/Types' "$bin/Spectrum3D.Types.ps1xml"
Set-Folder $bin "$Root/module/bin"

# This loads the module, so it comes after the folder has its place.
& "$PSScriptRoot/Help.ps1" -Destination "$Root/module/bin/en-US/Spectrum3D.Cmdlets.dll-Help.xml"
& "$PSScriptRoot/About.ps1" -Destination "$Root/en-US/about_Spectrum3D.help.txt"
