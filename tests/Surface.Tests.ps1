Describe 'The public surface' {
    It 'is the one in the snapshot' {
        $changes = Compare-Object (Get-Content "$PSScriptRoot/surface.txt") (& "$PSScriptRoot/Get-Surface.ps1") -CaseSensitive |
            ForEach-Object { "$($_.SideIndicator -eq '<=' ? 'gone' : 'new'): $($_.InputObject)" }
        $changes -join "`n" | Should -BeNullOrEmpty -Because 'a change that is meant is recorded with: build.ps1 Test -UpdateSnapshot'
    }

    It 'has every command that the manifest names, and no other' {
        $compiled = [Spectrum3D.SpectrumMap].Assembly.GetExportedTypes().ForEach({ $_.GetCustomAttributes([System.Management.Automation.CmdletAttribute], $false) })
        $compiled.ForEach({ "$($_.VerbName)-$($_.NounName)" }) | Sort-Object |
            Should -Be ((Import-PowerShellDataFile "$PSScriptRoot/../Spectrum3D.psd1").CmdletsToExport | Sort-Object)
    }

    It 'has one version in the manifest and the assemblies' {
        [Spectrum3D.SpectrumMap].Assembly.GetName().Version.ToString(3) | Should -Be (Get-Module Spectrum3D).Version.ToString()
    }
}
