Describe 'References between folders' {
    BeforeAll {
        # Takes away each reference that starts or ends a chain, until only those of circles are left.
        function Find-Circle([string] $Project) {
            [object[]] $references = & "$PSScriptRoot/Get-FolderReference.ps1" $Project
            if (-not $references) { throw "No references were found in $Project." }
            do {
                [int] $before = $references.Count
                [string[]] $users, [string[]] $used = @($references.From | Sort-Object -Unique), @($references.To | Sort-Object -Unique)
                $references = @($references.Where({ $_.To -in $users -and $_.From -in $used }))
            } while ($references.Count -lt $before)
            $references | Group-Object From, To | ForEach-Object { $_.Group[0] } | ForEach-Object { "$($_.From)/$($_.File) uses $($_.To)/$($_.Type)" }
        }

        function Write-Source([string] $File, [string] $Code) { $null = New-Item "$TestDrive/$File" -Force -Value $Code }
    }

    It 'run one way in <_>' -ForEach 'Engine', 'Formats', 'Cmdlets' {
        (Find-Circle "$PSScriptRoot/../src/Spectrum3D.$_") -join "`n" | Should -BeNullOrEmpty
    }

    It 'are found in a circle through a directive, a parent namespace and a qualified name, but not in a comment or a string' {
        Write-Source P/A/One.cs "using P.B;`nnamespace P;`npublic sealed class One(Two two);"
        Write-Source P/B/Two.cs "namespace P.B;`ninternal sealed record Two(C.Three Three);"
        Write-Source P/C/Three.cs "namespace P.C;`ninternal static class Three { string s = `"One`"; } // One"
        Find-Circle "$TestDrive/P" | Should -BeNullOrEmpty

        Write-Source P/C/Three.cs "namespace P.C;`ninternal static class Three { One one; }"
        Find-Circle "$TestDrive/P" | Should -Be 'A/One.cs uses B/Two', 'B/Two.cs uses C/Three', 'C/Three.cs uses A/One'
    }

    It 'follow namespaces in <_>' -ForEach 'Engine', 'Formats' {
        [string] $source = Convert-Path "$PSScriptRoot/../src"
        Get-ChildItem -LiteralPath "$source/Spectrum3D.$_" -Recurse -Filter *.cs | Where-Object {
            [string] $namespace = [IO.Path]::GetRelativePath($source, $_.DirectoryName) -replace '[\\/]', '.'
            $namespace -notmatch '\.(bin|obj)\b' -and -not (Select-String "namespace $namespace;" -LiteralPath $_ -SimpleMatch -Quiet)
        } | Should -BeNullOrEmpty
    }
}
