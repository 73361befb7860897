BeforeAll {
    . "$PSScriptRoot/FreeSpace.ps1"
    . "$PSScriptRoot/OtherProcess.ps1"
    $manifest = Convert-Path "$PSScriptRoot/../Spectrum3D.psd1"
    $survey = Get-FreeSpaceRow | ConvertTo-RssSample
}

Describe 'The module' {
    It 'imports silently, and again after removal' {
        Invoke-Elsewhere {
            Import-Module $args[0]
            Remove-Module Spectrum3D
            @(Get-Command Find-RadiationSource -ListImported -ErrorAction Ignore).Count
            Import-Module $args[0]
            Import-Module $args[0] -Force
            (Get-Command Train-PathLossModel).ResolvedCommand.Name
        } $manifest | Should -Be 0, 'New-PathLossModel'
    }

    It "keeps its own libraries beside another module's, and hands back a working map from another process" {
        # Stand-ins with the libraries' names and none of their types: the module would fail if it bound to them.
        $impostors = foreach ($name in 'CsvHelper', 'MathNet.Numerics') {
            $builder = [Reflection.Emit.PersistedAssemblyBuilder]::new([Reflection.AssemblyName]::new("$name, Version=99.0.0.0"), [object].Assembly)
            $null = $builder.DefineDynamicModule($name)
            $builder.Save("$TestDrive/$name.dll")
            "$TestDrive/$name.dll"
        }
        Get-FreeSpaceRow | Select-Object -ExcludeProperty time | Export-Csv "$TestDrive/survey.csv"
        $versions, $map = Invoke-Elsewhere {
            $args[2] | ForEach-Object { $null = [Runtime.Loader.AssemblyLoadContext]::Default.LoadFromAssemblyPath($_) }
            Import-Module $args[0]
            $ours = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([Spectrum3D.SpectrumMap].Assembly)
            , ('CsvHelper', 'MathNet.Numerics').ForEach({ $ours.LoadFromAssemblyName($_).GetName().Version.Major })
            Import-RssSample $args[1] | New-SpectrumMap -Method HaLrtc -CellSize 50, 50, 25 -WarningAction Ignore
        } $manifest, "$TestDrive/survey.csv", $impostors
        $versions | Should -Be 33, 5
        (Get-SpectrumValue -Map $map).RssDbm | Should -Be ($survey | New-SpectrumMap -Method HaLrtc -CellSize 50, 50, 25).GetRssDbm()
    }

    It 'gives <Id> the category <Category>' -ForEach @(
        @{ Id = 'PathNotFound'; Category = 'ObjectNotFound'; Run = { Import-RssSample "$TestDrive/absent.csv" } }
        @{ Id = 'ConflictingParameters'; Category = 'InvalidArgument'; Run = { $survey | Train-PathLossModel -BuildingHeight 9 } }
        @{ Id = 'MissingColumn'; Category = 'InvalidData'; Run = { @{ x = 1; y = 2 } | ConvertTo-RssSample } }
        @{ Id = 'FileExists'; Category = 'ResourceExists'; Run = { $survey | Export-SpectrumMap (New-Item "$TestDrive/taken.csv") } }
    ) {
        $fault = try { & $Run 2>&1 } catch { $_ }
        $fault.FullyQualifiedErrorId | Should -BeLike "$Id,*"
        $fault.CategoryInfo.Category | Should -Be $Category
    }

    It 'gives the same results in parallel runspaces' {
        $results = 1..3 | ForEach-Object -Parallel { Import-Module $using:manifest; $using:survey | Train-PathLossModel }
        $results | Should -HaveCount 3
        $results | Should -BeOfType Spectrum3D.PathLossModel
        $results.SigmaDb | Select-Object -Unique | Should -Be ($survey | Train-PathLossModel).SigmaDb
    }

    It 'shows the progress of long work, and stops it when asked' {
        $shell = [powershell]::Create().AddScript({
                Import-Module $args[0]
                $args[1] | Optimize-SourceParameter -Sample $args[2] -Method Sfla -ShuffleCount 1000000 -MemeplexCount 1000 -LocalStepCount 1000
            }).AddArgument($manifest).AddArgument($TwoSources).AddArgument($survey)
        try {
            $running = $shell.BeginInvoke()
            while (-not $running.IsCompleted -and @($shell.Streams.Progress.ReadAll().Activity) -notcontains 'Optimize-SourceParameter') { Start-Sleep -Milliseconds 50 }
            $shell.Stop()
            $shell.InvocationStateInfo.State | Should -Be Stopped
            $shell.Streams.Error | Should -BeNullOrEmpty
        }
        finally { $shell.Dispose() }
    }
}
