# Installs the package's files among the user's modules, so that any pwsh finds the commands.
[CmdletBinding()]
param([string] $Path)

[string] $modules = if ($Path) { $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path) }
elseif ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments', 'DoNotVerify')) 'PowerShell/Modules' }
else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules' }

[string] $stage = & "$PSScriptRoot/Stage.ps1"
[string] $target = Join-Path $modules Spectrum3D (Import-PowerShellDataFile -LiteralPath "$stage/Spectrum3D.psd1").ModuleVersion
Set-Folder $stage $target
"Spectrum3D is installed in $target."
