int tare(void);
