using Spectrum3D.Formats.Reading;

namespace Spectrum3D.Tests.Reading;

public class WideTableTests
{
    [Theory]
    [InlineData("100")]
    [InlineData("-110")]
    [InlineData("-200")]
    [InlineData("0")]
    [InlineData("")]
    [InlineData("NaN")]
    public void Each_column_is_a_transmitter(string unheard)
    {
        var import = Imported.From($"x,y,noise,WAP1,kitchen,WAP3,user\n1,2,-95,-60,{unheard},{unheard},7\n3,4,-96,-88,-70,{unheard},7\n");
        Assert.Equal([("WAP1", 1, -60), ("WAP1", 3, -88), ("kitchen", 3, -70)], import.Samples.Select(sample => (sample.Transmitter, sample.X, sample.RssDbm)));
        Assert.Equal(["noise", "user"], import.Samples[0].OtherNames!);
        import.Warned("one transmitter each");
    }

    [Fact]
    public void A_transmitter_may_first_be_heard_far_down()
    {
        string table = "x,y,a,b,c\n" + string.Concat(Enumerable.Repeat("0,0,-50,-60,100\n", 300)) + "5,0,100,100,-41\n";
        Assert.Equal(("c", -41), Imported.From(table).Samples.Select(sample => (sample.Transmitter, sample.RssDbm)).Last());
        Assert.Equal([-41], Imported.From(table, Imported.At100 with { Columns = [new(Role.Level, "c")] }).Levels);
    }

    [Fact]
    public void Other_negative_numbers_make_no_wide_table() => Imported.Fails("MissingColumn", "level column", "x,y,snr,mag_z,q\n0,0,-30,-40,-50\n");
}
