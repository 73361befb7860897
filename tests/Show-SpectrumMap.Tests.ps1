BeforeAll { $map = Import-SpectrumMap "$PSScriptRoot/data/version-1.s3d" }

Describe 'Show-SpectrumMap' {
    It 'draws in plain ASCII within the width when it is piped on, with each source marked and listed' {
        [string[]] $lines = $map | Show-SpectrumMap -Height 20 -Width 64 | ForEach-Object { $_ }
        $lines[0] | Should -Be '100 MHz, 20 m above ground (Auto)'
        $lines | Should -Match '^[ -~]{1,64}$'
        foreach ($n in 1..$map.Sources.Count) {
            @($lines -match "\[$n\]").Count | Should -Be 1
            @($lines -match "^$n [\d.]+ dBm at 48\.\d+, 11\.\d+").Count | Should -Be 1
        }
    }

    It 'ends every coloured line with the colours reset' {
        [string[]] $coloured = ($map | Show-SpectrumMap -Color Always -Width 40) -match "`u{2580}"
        $coloured.Count | Should -Be 17
        $coloured | Should -Match "`e\[48;.*`e\[0m$"
    }

    It 'draws a picture for each height' {
        ($map | Show-SpectrumMap 10, 90 -Color Never) -match 'above ground' | Should -Be '100 MHz, 10 m above ground (Auto)', '100 MHz, 90 m above ground (Auto)'
    }

    It 'refuses a height outside the map' {
        { $map | Show-SpectrumMap -Height 500 -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidHeightArgument,*'
    }
}
