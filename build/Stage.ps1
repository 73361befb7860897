# Gathers what an installed module consists of into out/stage/Spectrum3D, and returns that folder.
[CmdletBinding()]
param()

[string] $stage = "$Root/out/stage/Spectrum3D"
if (Test-Path -LiteralPath $stage) { Remove-Item -LiteralPath $stage -Recurse -Force }
$null = [IO.Directory]::CreateDirectory("$stage/module")
Copy-Item -LiteralPath "$Root/Spectrum3D.psd1", "$Root/README.md", "$Root/en-US", "$Root/docs", "$Root/examples" $stage -Recurse
Copy-Item -LiteralPath "$Root/module/Spectrum3D.psm1", "$Root/module/bin" "$stage/module" -Recurse
& "$PSScriptRoot/Notices.ps1" | Set-Content -LiteralPath "$stage/THIRD-PARTY-NOTICES.txt"
$stage
