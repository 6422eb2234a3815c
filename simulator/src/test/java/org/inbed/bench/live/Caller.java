package org.inbed.bench.live;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.channel.EventLoopGroup;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.Radios;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.ward.RadioModel;
import org.inbed.ward.WardFile;

/** A bare radio in a device's place, to learn whether another one acknowledges frames. */
final class Caller implements Radio.Listener, AutoCloseable {
  private final EventLoopGroup loop = Radios.newEventLoop("caller");
  private final BlockingQueue<SendResult> results = new LinkedBlockingQueue<>();
  private final Radio radio;

  Caller(LiveWard ward, int device) {
    RadioModel model = WardFile.read(ward.wardFile()).radio();
    radio = Radios.create(new RadioConfig.VirtualRadio(ward.air().udpPort()), device, loop.next());
    loop.execute(
        () -> radio.open(new RadioSettings(model.panId(), device, model.channel(), 0), this));
  }

  SendResult call(int address) {
    loop.execute(() -> radio.send(address, new byte[1]));
    return Uninterruptibles.takeUninterruptibly(results);
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {}

  @Override
  public void onSendResult(SendResult result) {
    results.add(result);
  }

  @Override
  public void close() {
    loop.execute(radio::close);
    var unused = loop.shutdownGracefully(0, 1, SECONDS);
  }
}
