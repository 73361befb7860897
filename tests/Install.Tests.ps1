BeforeAll {
    . "$PSScriptRoot/../build/Toolchain.ps1"
    . "$PSScriptRoot/OtherProcess.ps1"
}

Describe 'Replacing a module' {
    It 'changes nothing, and says why, where the old folder is locked' {
        $null = New-Item "$TestDrive/new/a.dll", "$TestDrive/modules/1.0/a.dll", "$TestDrive/modules/1.0/b.dll" -Force
        Mock Rename-Item { throw [IO.IOException]::new('Access is denied.') }

        { Set-Folder "$TestDrive/new" "$TestDrive/modules/1.0" } | Should -Throw '*is unchanged. Close each PowerShell*'

        (Get-ChildItem "$TestDrive/modules" -Recurse).Name | Should -Be '1.0', 'a.dll', 'b.dll'
    }

    It 'leaves a whole module when it is installed over one that is loaded' {
        $counts = Invoke-Elsewhere {
            param([string] $Checkout, [string] $Modules)
            $null = & "$Checkout/build.ps1" Install -NoBuild -Path $Modules
            Import-Module "$Modules/Spectrum3D"
            [string] $folder = (Get-Module Spectrum3D).ModuleBase
            @(Get-ChildItem -LiteralPath $folder -Recurse).Count
            try { $null = & "$Checkout/build.ps1" Install -NoBuild -Path $Modules } catch { if (-not $IsWindows) { throw } }
            @(Get-ChildItem -LiteralPath $folder -Recurse).Count
            @(Import-RssSample -LiteralPath "$folder/examples/data/campus.csv").Count
        } $Root, "$TestDrive/installed"

        $counts | Should -Be $counts[0], $counts[0], (Import-Csv "$Root/examples/data/campus.csv").Count
    }
}
