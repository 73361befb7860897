using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>The channel of something that holds several, such as a merged map.</summary>
internal static class SharedChannel
{
    /// <summary>What they have in common, in the first one's frame and at the lowest of their frequencies.</summary>
    public static Channel Of(Channel[] channels)
    {
        bool Differ<T>(Func<Channel, T> trait) => channels.Select(trait).Distinct().Skip(1).Any();
        T? Shared<T>(Func<Channel, T> trait) => Differ(trait) ? default : trait(channels[0]);
        if (Differ(channel => channel.Origin is null))
        {
            throw new SpectrumException(
                "MixedFrames", "Some of the input is placed on Earth and some is in bare metres. Import the latter with -Origin.");
        }

        if (channels[0].Origin is { } origin
            && !channels.Select(channel => channel.Origin!.Value).Distinct().All(new LocalFrame(origin).Reaches))
        {
            throw new SpectrumException(
                "MixedFrames", $"The input lies at places over {LocalFrame.ReachM / 1000} km apart. Give each place by itself.");
        }

        return new Channel(channels.Min(channel => channel.FrequencyMHz))
        {
            Origin = channels[0].Origin,
            Transmitter = Shared(channel => channel.Transmitter),
            Name = Shared(channel => channel.Name),
            Site = Shared(channel => channel.Site),
            Storeys = Shared(channel => channel.Storeys),
            WindowStart = channels.Min(channel => channel.WindowStart),
            WindowEnd = channels.Max(channel => channel.WindowEnd),
            Calibrated = Array.TrueForAll(channels, channel => channel.Calibrated),
            HasHeights = Array.Exists(channels, channel => channel.HasHeights),
        };
    }
}
