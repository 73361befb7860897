# The nightly example has a file of its own, and the fleet's needs sshd and is in interop.
Describe 'The README' {
    It 'has commands that run as they are written' {
        [string] $readme = Get-Content "$PSScriptRoot/../README.md" -Raw
        [string[]] $blocks = [regex]::Matches($readme, '(?s)```powershell\r?\n(.*?)```').ForEach({ $_.Groups[1].Value })
        Copy-Item "$PSScriptRoot/../examples" $TestDrive -Recurse
        Import-Csv "$TestDrive/examples/data/campus.csv" | Select-Object -ExcludeProperty frequency_mhz | Export-Csv "$TestDrive/flight.csv"
        Push-Location $TestDrive
        try { $output = $blocks | ForEach-Object { & ([scriptblock]::Create($_)) 2>&1 3>$null } } finally { Pop-Location }

        $output.Where({ $_ -is [Management.Automation.ErrorRecord] }) | Should -BeNullOrEmpty
        $output.Where({ $_ -is [Spectrum3D.RadiationSource] }) | Should -Not -BeNullOrEmpty
        foreach ($file in [regex]::Matches("$blocks", '\bmap\.\w+').Value) { (Get-Item "$TestDrive/$file").Length | Should -BeGreaterThan 1000 }
    }
}

Describe 'The simulator''s examples' {
    BeforeAll { $examples = "$PSScriptRoot/../examples" }

    It 'reruns the paper''s experiments at a reduced size' {
        & "$examples/Invoke-PaperExperiment.ps1" -OutputDirectory "$TestDrive/paper" -Rate 0.1, 0.2 -SourceCount 2 -TrialCount 1 -CountTrialCount 1 -CellSize 25, 25, 20 6>$null
        $trials = Import-Csv "$TestDrive/paper/trials.csv"
        $trials.Method | Select-Object -Unique | Should -Be 'Auto', 'SLPM', 'FSPM', 'IDW', 'HaLRTC', 'SLPM, cost in dB', 'MMPLD'
        $trials | Where-Object { $_.Method -ne 'MMPLD' -and -not ([double]$_.RmseDb -gt 0) } | Should -BeNullOrEmpty
        $plots = (Select-String '\]\((.+\.png)\)' "$TestDrive/paper/README.md").Matches.ForEach({ $_.Groups[1].Value })
        $plots | Should -HaveCount 10
        $plots | ForEach-Object { (Get-Item "$TestDrive/paper/$_").Length | Should -BeGreaterThan 5000 }
    }

    It 'makes the bundled survey again' {
        & "$examples/New-DemoSurvey.ps1" -Path "$TestDrive/campus.csv"
        $made, $bundled = (Import-Csv "$TestDrive/campus.csv"), (Import-Csv "$examples/data/campus.csv")
        $made.Count | Should -Be $bundled.Count
        (0..($made.Count - 1)).Where({ [math]::Abs([double]$made[$_].rss_dbm - $bundled[$_].rss_dbm) -gt 0.11 }) | Should -HaveCount 0
    }
}
