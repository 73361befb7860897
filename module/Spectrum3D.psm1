# This runs at every start of a scheduled task, so it calls no cmdlet that would load another module.
[string] $bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
$loader = [Reflection.Assembly]::LoadFile([IO.Path]::Combine($bin, 'Spectrum3D.Loader.dll')).GetType('Spectrum3D.LoadContext')
[psmoduleinfo] $cmdlets = Import-Module -Assembly $loader::LoadCmdlets($bin) -Force -PassThru

# PowerShell would otherwise keep the inner module, and a second import would bring no cmdlets.
$ExecutionContext.SessionState.Module.OnRemove = { Remove-Module -ModuleInfo $cmdlets -Force -ErrorAction Ignore }
