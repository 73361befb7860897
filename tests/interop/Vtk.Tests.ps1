Describe 'VTK' {
    It "reads a .vti with the map's values in their places" {
        $map = Import-SpectrumMap "$PSScriptRoot/../data/version-1.s3d"
        $map | Export-SpectrumMap "$TestDrive/m.vti"
        Set-Content "$TestDrive/read.py" @'
import json, sys
from vtkmodules.vtkIOXML import vtkXMLImageDataReader
reader = vtkXMLImageDataReader()
reader.SetFileName(sys.argv[1])
reader.Update()
image = reader.GetOutput()
point = image.FindPoint(175, -325, 37.5)
print(json.dumps({
    "shape": image.GetDimensions(),
    "level": image.GetPointData().GetScalars().GetValue(point),
    "uncertainty": image.GetPointData().GetArray("uncertainty_db").GetValue(point),
    "source": image.GetFieldData().GetArray("source_position").GetTuple(0)}))
'@
        # Debian installs VTK for the system's Python, which need not be the first on PATH.
        $read = & ((Test-Path /usr/bin/python3) ? '/usr/bin/python3' : 'python3') "$TestDrive/read.py" "$TestDrive/m.vti" 2>&1 | ConvertFrom-Json

        $value = @{ X = 175; Y = -325; Z = 37.5 } | Get-SpectrumValue -Map $map
        $read.shape | Should -Be 10, 10, 4
        [float[]] ($read.level, $read.uncertainty) | Should -Be ([float[]] ($value.RssDbm, $value.UncertaintyDb))
        $read.source | Should -Be $map.Sources[0].X, $map.Sources[0].Y, $map.Sources[0].Z
    }
}
