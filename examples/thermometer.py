"""Shows the processor's temperature. Any key switches between Celsius and Fahrenheit.

python3 thermometer.py zlg7290,i2c=1
"""

import sys
from pathlib import Path

import zlg

SENSOR = Path("/sys/class/thermal/thermal_zone0/temp")


def main() -> None:
    fahrenheit = False
    with zlg.open(sys.argv[1] if len(sys.argv) > 1 else None) as panel:
        while True:
            celsius = int(SENSOR.read_text()) / 1000
            reading = f"{celsius * 1.8 + 32:.1f}°F" if fahrenheit else f"{celsius:.1f}°C"
            panel.text(reading, right=True)
            event = panel.read_key(timeout=1)
            if event and event.action == zlg.Action.PRESS:
                fahrenheit = not fahrenheit


if __name__ == "__main__":
    try:
        main()
    except (zlg.Error, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
