# Installs the package's files among the user's modules, so that any pwsh finds the commands.
[CmdletBinding()]
param([string] $Path)

[string] $modules = if ($Path) { $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path) }
elseif ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules' }

[string] $stage = & "$PSScriptRoot/Stage.ps1"
[string] $target = Join-Path $modules Spectrum3D (Import-PowerShellDataFile -LiteralPath "$stage/Spectrum3D.psd1").ModuleVersion
if (Test-Path -LiteralPath $target) { Remove-Item -LiteralPath $target -Recurse -Force }
$null = [IO.Directory]::CreateDirectory((Split-Path $target))
Copy-Item -LiteralPath $stage $target -Recurse
"Spectrum3D is installed in $target."
