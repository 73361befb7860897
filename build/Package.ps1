# Writes out/Spectrum3D.<version>.nupkg, which Install-PSResource takes from a folder repository.
[CmdletBinding()]
param()

[string] $stage = & "$PSScriptRoot/Stage.ps1"
Get-ChildItem -LiteralPath "$Root/out" -Filter Spectrum3D.*.nupkg | Remove-Item
Compress-PSResource -Path $stage -DestinationPath "$Root/out"
"The package is $(Get-ChildItem -LiteralPath "$Root/out" -Filter Spectrum3D.*.nupkg)."
